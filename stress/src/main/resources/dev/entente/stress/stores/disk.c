/*
 * Stands between a child JVM and the files under $ENTENTE_WORKSPACE/disk, through LD_PRELOAD.
 * Calls on any other file pass straight through.
 *
 * Each sync copies what it makes safe into the workspace, and then prints "synced INODE COPY".
 * Image.java reads those copies, and Fault.java orders the faults.
 */
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define REAL(function) ((__typeof__(&function))dlsym(RTLD_NEXT, #function))

/* A sync takes at least this long, which gives a call that does not wait the time to return. */
#define SYNC_MICROSECONDS 1000

static pthread_mutex_t syncing = PTHREAD_MUTEX_INITIALIZER;
static char disk[PATH_MAX];
static int workspace = -1;
static unsigned copies;

static void require(int holds, const char *what) {
  if (!holds) {
    perror(what);
    _exit(3);
  }
}

__attribute__((constructor)) static void start(void) {
  const char *path = getenv("ENTENTE_WORKSPACE");
  if (path != NULL) {
    snprintf(disk, sizeof disk, "%s/disk", path);
    workspace = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    require(workspace >= 0, path);
  }
}

/* Finds a descriptor's path, and returns whether that is on the disk. */
static int is_on_disk(int fd, char path[PATH_MAX]) {
  char link[32];
  snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
  ssize_t length = workspace < 0 ? -1 : readlink(link, path, PATH_MAX - 1);
  if (length < 0) {
    return 0;
  }
  path[length] = '\0';
  size_t prefix = strlen(disk);
  return strncmp(path, disk, prefix) == 0 && (path[prefix] == '/' || path[prefix] == '\0');
}

/* Returns how many syncs come before a fault, or -1 if it is not ordered. */
static off_t syncs_before(const char *fault) {
  struct stat status;
  return fstatat(workspace, fault, &status, 0) == 0 ? status.st_size : -1;
}

/* Counts one sync, and returns whether the fault is due. */
static int count_down(const char *fault) {
  off_t left = syncs_before(fault);
  int order = left > 0 ? openat(workspace, fault, O_WRONLY) : -1;
  if (order >= 0) {
    require(ftruncate(order, left - 1) == 0, fault);
    close(order);
  }
  return left == 0;
}

static int fail(const char *call, const char *path, int error) {
  struct stat status;
  close(openat(workspace, "STRUCK", O_WRONLY | O_CREAT, 0600));
  if (stat(path, &status) != 0 || !S_ISDIR(status.st_mode)) {
    close(openat(workspace, "STRUCK-FILE", O_WRONLY | O_CREAT, 0600));
  }
  dprintf(STDOUT_FILENO, "failed %s of %s\n", call, strrchr(path, '/') + 1);
  errno = error;
  return -1;
}

/* Gives a file a second name, so that no later file gets its inode. */
static void keep_inode(int folder, const char *name, ino_t inode) {
  char second[32];
  snprintf(second, sizeof second, "inode-%llu", (unsigned long long)inode);
  require(linkat(folder, name, workspace, second, 0) == 0 || errno == EEXIST || errno == ENOENT,
          name);
}

static void copy_entries(const char *path, int copy) {
  DIR *folder = opendir(path);
  require(folder != NULL, path);
  for (struct dirent *entry; (entry = readdir(folder)) != NULL;) {
    struct stat status;
    if (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0 ||
        fstatat(dirfd(folder), entry->d_name, &status, 0) != 0) {
      continue;
    }
    if (!S_ISDIR(status.st_mode)) {
      keep_inode(dirfd(folder), entry->d_name, status.st_ino);
    }
    dprintf(copy, "%s %llu %s\n", S_ISDIR(status.st_mode) ? "folder" : "file",
            (unsigned long long)status.st_ino, entry->d_name);
  }
  closedir(folder);
}

/* It reads the caller's descriptor, since to close another would drop the locks on the file. */
static void copy_bytes(int fd, int copy) {
  static char buffer[1 << 16];
  ssize_t length;
  for (off_t at = 0; (length = pread(fd, buffer, sizeof buffer, at)) > 0; at += length) {
    require(REAL(write)(copy, buffer, length) == length, "writing a copy");
  }
  require(length == 0, "reading a synced file");
}

static int sync_on_disk(int fd, const char *path, int (*real)(int)) {
  usleep(SYNC_MICROSECONDS);
  count_down("FULL");
  if (count_down("KILL")) {
    dprintf(STDOUT_FILENO, "killed\n");
    raise(SIGKILL);
  }
  if (count_down("SYNC")) {
    unlinkat(workspace, "SYNC", 0);
    return fail("sync", path, EIO);
  }
  char name[48];
  snprintf(name, sizeof name, "copy-%d-%u", getpid(), copies++);
  int copy = openat(workspace, name, O_WRONLY | O_CREAT | O_EXCL, 0600);
  struct stat status;
  require(copy >= 0 && fstat(fd, &status) == 0, name);
  if (S_ISDIR(status.st_mode)) {
    copy_entries(path, copy);
  } else {
    keep_inode(AT_FDCWD, path, status.st_ino);
    copy_bytes(fd, copy);
  }
  close(copy);
  require(real(fd) == 0, path);
  dprintf(STDOUT_FILENO, "synced %llu %s\n", (unsigned long long)status.st_ino, name);
  return 0;
}

static int sync_any(int fd, int (*real)(int)) {
  char path[PATH_MAX];
  if (!is_on_disk(fd, path)) {
    return real(fd);
  }
  pthread_mutex_lock(&syncing);
  int result = sync_on_disk(fd, path, real);
  pthread_mutex_unlock(&syncing);
  return result;
}

int fsync(int fd) { return sync_any(fd, REAL(fsync)); }

int fdatasync(int fd) { return sync_any(fd, REAL(fdatasync)); }

/*
 * Returns how many bytes of a write fit, or -1 if none do. A full disk still takes the part that
 * lies within the file. A negative offset stands for the descriptor's position.
 */
static ssize_t room(int fd, size_t count, off64_t offset) {
  char path[PATH_MAX];
  struct stat status;
  if (workspace < 0 || syncs_before("FULL") != 0 || !is_on_disk(fd, path) ||
      fstat(fd, &status) != 0 || count == 0) {
    return count;
  }
  off64_t left = status.st_size - (offset < 0 ? lseek64(fd, 0, SEEK_CUR) : offset);
  return left <= 0 ? fail("write", path, ENOSPC) : left < (off64_t)count ? left : (ssize_t)count;
}

ssize_t write(int fd, const void *bytes, size_t count) {
  ssize_t fits = room(fd, count, -1);
  return fits < 0 ? -1 : REAL(write)(fd, bytes, fits);
}

ssize_t pwrite64(int fd, const void *bytes, size_t count, off64_t offset) {
  ssize_t fits = room(fd, count, offset);
  return fits < 0 ? -1 : REAL(pwrite64)(fd, bytes, fits, offset);
}

ssize_t pwrite(int fd, const void *bytes, size_t count, off_t offset) {
  return pwrite64(fd, bytes, count, offset);
}

package dev.entente.benchmarks.sets;

/** The hash function of the sets. */
final class Hashing {
  private Hashing() {}

  /** MurmurHash3's finalizer. It is a bijection, so distinct keys have distinct hashes. */
  static int scramble(int key) {
    int hash = (key ^ (key >>> 16)) * 0x85ebca6b;
    hash = (hash ^ (hash >>> 13)) * 0xc2b2ae35;
    return hash ^ (hash >>> 16);
  }
}

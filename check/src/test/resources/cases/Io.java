package cases;

import dev.entente.*;
import java.io.*;
import java.net.*;
import java.nio.file.*;
import java.sql.*;
import java.util.*;
import java.util.stream.*;

class Io {
  File file;
  Path path;
  Socket socket;
  Connection connection;
  PrintWriter writer;
  StringWriter memory;

  void reported(Txn tx) throws Exception {
    System.out.println("x"); // TxnIo
    System.err.printf("x").flush(); // TxnIo
    System.in.read(); // TxnIo
    new Scanner(System.in); // TxnIo
    new PrintWriter("name"); // TxnIo
    new PrintWriter(file); // TxnIo
    new FileReader(file); // TxnIo
    new BufferedReader(new FileReader(file)).readLine(); // TxnIo
    new Properties().store(writer, ""); // TxnIo
    new Exception().printStackTrace(); // TxnIo
    new Exception().printStackTrace(writer); // TxnIo
    Files.readString(path); // TxnIo
    java.nio.channels.FileChannel.open(path); // TxnIo
    file.delete(); // TxnIo
    new Socket("host", 1); // TxnIo
    socket.getOutputStream(); // TxnIo
    connection.commit(); // TxnIo
    DriverManager.getConnection("url"); // TxnIo
    writer.println(); // TxnIo
    PrintStream out = System.out;
    out.println(); // TxnIo
    Stream.of(path).map(Files::exists); // TxnIo
    System.exit(1); // TxnIo
    memory.write("x"); // TxnMutation
  }

  void allowed(Txn tx) throws Exception {
    String.format("%s", file.getName() + path.resolve("x") + connection.hashCode());
    new File("name").toPath();
    StringWriter text = new StringWriter();
    PrintWriter printer = new PrintWriter(text);
    printer.append("x").append("y").println();
    new Exception().printStackTrace(printer);
    new Scanner("1").nextInt();
    new DataOutputStream(new ByteArrayOutputStream()).writeInt(1);
    memory.getBuffer().length();
    List.of(writer);
    Timestamp.valueOf("2000-01-01 00:00:00");
    throw new IOException(new SQLException());
  }

  void outsideABody() throws Exception {
    System.out.println(Files.readString(path));
  }
}

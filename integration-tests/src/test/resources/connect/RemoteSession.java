import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.UUID;
import org.apache.spark.connect.proto.Catalog;
import org.apache.spark.connect.proto.Command;
import org.apache.spark.connect.proto.ExecutePlanRequest;
import org.apache.spark.connect.proto.ListTables;
import org.apache.spark.connect.proto.Plan;
import org.apache.spark.connect.proto.Read;
import org.apache.spark.connect.proto.Relation;
import org.apache.spark.connect.proto.SQL;
import org.apache.spark.connect.proto.ShowString;
import org.apache.spark.connect.proto.SparkConnectServiceGrpc;
import org.apache.spark.connect.proto.SqlCommand;
import org.apache.spark.connect.proto.UserContext;
import org.apache.spark.connect.proto.WriteOperationV2;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connect.service.SparkConnectService;
import org.sparkproject.connect.grpc.Server;
import org.sparkproject.connect.grpc.netty.NettyChannelBuilder;
import org.sparkproject.connect.grpc.netty.NettyServerBuilder;

/**
 * Serves Spark Connect, and sends it what a remote session's calls would. Spark's own launcher is
 * not used, because in 3.5 it listens on every network interface.
 */
public class RemoteSession {
  private static final String SESSION = UUID.randomUUID().toString();
  private static SparkConnectServiceGrpc.SparkConnectServiceBlockingStub server;

  public static void main(String[] arguments) throws Exception {
    try {
      SparkSession.builder().getOrCreate();
      Server started =
          NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
              .addService(new SparkConnectService(false))
              .build()
              .start();
      server =
          SparkConnectServiceGrpc.newBlockingStub(
              NettyChannelBuilder.forAddress("127.0.0.1", started.getPort()).usePlaintext().build());
      useTables(arguments[0]);
      System.exit(0);
    } catch (RuntimeException failure) {
      failure.printStackTrace();
      System.exit(1);
    }
  }

  private static void useTables(String region) {
    run(
        Command.newBuilder()
            .setWriteOperationV2(
                WriteOperationV2.newBuilder()
                    .setInput(query("SELECT key_column id, value_column note FROM " + region))
                    .setTableName("grid.remote_notes")
                    .putOptions("primary.key.column.name", "id")
                    .setMode(WriteOperationV2.Mode.MODE_CREATE)));
    run(
        Command.newBuilder()
            .setSqlCommand(
                SqlCommand.newBuilder().setSql("PUT INTO remote_notes VALUES (1, 'remote')")));
    show(
        Relation.newBuilder()
            .setRead(
                Read.newBuilder()
                    .setNamedTable(Read.NamedTable.newBuilder().setUnparsedIdentifier("remote_notes"))));
    show(
        Relation.newBuilder()
            .setCatalog(
                Catalog.newBuilder().setListTables(ListTables.newBuilder().setPattern("remote*"))));
  }

  private static Relation.Builder query(String text) {
    return Relation.newBuilder().setSql(SQL.newBuilder().setQuery(text));
  }

  private static void run(Command.Builder command) {
    execute(Plan.newBuilder().setCommand(command));
  }

  /** The reply is one Arrow batch, in which the drawn table is plain text. */
  private static void show(Relation.Builder rows) {
    ShowString.Builder drawn = ShowString.newBuilder().setInput(rows).setNumRows(10);
    System.out.println(execute(Plan.newBuilder().setRoot(Relation.newBuilder().setShowString(drawn))));
  }

  private static String execute(Plan.Builder plan) {
    StringBuilder replies = new StringBuilder();
    server
        .executePlan(
            ExecutePlanRequest.newBuilder()
                .setSessionId(SESSION)
                .setUserContext(UserContext.newBuilder().setUserId("test"))
                .setPlan(plan)
                .build())
        .forEachRemaining(reply -> replies.append(reply.getArrowBatch().getData().toString(UTF_8)));
    return replies.toString();
  }
}

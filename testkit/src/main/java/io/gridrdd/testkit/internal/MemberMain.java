package io.gridrdd.testkit.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.geode.cache.CacheFactory;
import org.apache.geode.cache.internal.CommandProcessor;
import org.apache.geode.cache.server.CacheServer;
import org.apache.geode.distributed.Locator;
import org.apache.geode.distributed.internal.ResourceEvent;
import org.apache.geode.internal.cache.InternalCache;
import org.apache.geode.internal.cache.InternalRegion;
import org.apache.geode.management.ManagementService;
import org.apache.geode.management.internal.LocalManager;
import org.apache.geode.management.internal.SystemManagementService;
import org.apache.geode.management.internal.cli.remote.OnlineCommandProcessor;
import org.apache.geode.management.internal.cli.result.CommandResult;
import org.apache.geode.management.internal.cli.result.model.ResultModel;

/**
 * The main class of a {@code GeodeCluster}'s locator or server process. It prints the member's port
 * once it has started, and then answers each gfsh command on its standard input with one line. It
 * exits when that input ends, so it cannot outlive the test that started it. It must use no library
 * but Geode, as the member's class path has no other.
 */
public final class MemberMain {
  static final String OK = "ok ";
  static final String FAILED = "failed ";

  private MemberMain() {}

  /**
   * Starts a member with the Geode properties in the file {@code member.properties}.
   *
   * @param args either {@code locator} and its port, or {@code server} and its socket buffer size
   */
  public static void main(String[] args) {
    PrintStream replies = System.out;
    System.setOut(System.err);
    try (InputStream file = Files.newInputStream(Path.of("member.properties"))) {
      Properties properties = new Properties();
      properties.load(file);
      int number = Integer.parseInt(args[1]);
      int port =
          args[0].equals("locator")
              ? startLocator(number, properties)
              : startServer(number, properties);
      reply(replies, OK, String.valueOf(port));
      BufferedReader commands =
          new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
      for (String line = commands.readLine(); line != null; line = commands.readLine()) {
        runGfsh(line, properties, replies);
      }
    } catch (IOException | RuntimeException | LinkageError failure) {
      failure.printStackTrace(System.err);
      reply(replies, FAILED, failure.toString());
    }
    // Geode's shutdown hook makes the member leave the cluster cleanly.
    System.exit(0);
  }

  // The only public method that sets the host name for clients is deprecated.
  @SuppressWarnings("deprecation")
  private static int startLocator(int port, Properties properties) throws IOException {
    Locator.startLocatorAndDS(
        port, null, InetAddress.getLoopbackAddress(), properties, true, true, "127.0.0.1");
    return port;
  }

  private static int startServer(int socketBufferBytes, Properties properties) throws IOException {
    InternalCache cache = (InternalCache) new CacheFactory(properties).create();
    announceNewResourcesAtOnce(cache);
    CacheServer server = cache.addCacheServer();
    server.setPort(0);
    server.setBindAddress("127.0.0.1");
    server.setHostnameForClients("127.0.0.1");
    server.setSocketBufferSize(socketBufferBytes);
    server.start();
    return server.getPort();
  }

  /**
   * Makes {@code create} commands return sooner. gfsh learns of regions and disk stores through
   * JMX, and waits for that, but by default a server publishes its state only every two seconds.
   */
  private static void announceNewResourcesAtOnce(InternalCache cache) {
    LocalManager manager =
        ((SystemManagementService) ManagementService.getManagementService(cache)).getLocalManager();
    cache
        .getInternalDistributedSystem()
        .addResourceListener(
            (event, resource) -> {
              if (event == ResourceEvent.DISKSTORE_CREATE
                  || (event == ResourceEvent.REGION_CREATE
                      && !((InternalRegion) resource).isInternalRegion())) {
                manager.getFederationScheduler().execute(manager::runManagementTaskAdhoc);
              }
            });
  }

  /**
   * Runs one line of input: a command, followed by the tab-separated paths of the files that gfsh
   * would have uploaded for it.
   */
  private static void runGfsh(String line, Properties properties, PrintStream replies) {
    List<String> commandAndFiles = List.of(line.split("\t", -1));
    InternalCache cache = (InternalCache) CacheFactory.getAnyInstance();
    try {
      if (cache.getSecurityService().isIntegratedSecurity()) {
        cache.getSecurityService().login(properties);
      }
      ResultModel result =
          ((OnlineCommandProcessor) cache.getService(CommandProcessor.class))
              .executeCommand(
                  commandAndFiles.get(0),
                  Map.of(),
                  commandAndFiles.size() > 1
                      ? commandAndFiles.subList(1, commandAndFiles.size())
                      : null);
      StringBuilder text = new StringBuilder();
      for (CommandResult lines = new CommandResult(result); lines.hasNextLine(); ) {
        text.append(lines.nextLine());
      }
      reply(replies, result.isSuccessful() ? OK : FAILED, text.toString());
    } catch (RuntimeException failure) {
      reply(replies, FAILED, failure.toString());
    }
  }

  private static void reply(PrintStream replies, String status, String text) {
    replies.println(
        status + Base64.getEncoder().encodeToString(text.getBytes(StandardCharsets.UTF_8)));
    replies.flush();
  }
}

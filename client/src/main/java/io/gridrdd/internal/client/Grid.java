package io.gridrdd.internal.client;

import io.gridrdd.GridException;
import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.settings.GridSettings;
import io.gridrdd.internal.settings.Setting;
import io.gridrdd.internal.settings.Settings;
import io.gridrdd.internal.transport.RegionChange;
import io.gridrdd.internal.transport.Transport;
import io.gridrdd.internal.transport.Transports;
import io.gridrdd.internal.wire.DescribeRegionRequest;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.ListRegionsRequest;
import io.gridrdd.internal.wire.Protocol;
import io.gridrdd.internal.wire.Request;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One Geode cluster, with the settings that apply to it for one operation. It encodes requests,
 * sends them through a {@link Transport}, and adds the server and the remedy to error messages. It
 * can be sent to executors, and connects when it is first used in each JVM.
 */
public final class Grid implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int MANAGER_LAG_MILLIS = 10_000;
  private static final Pattern MANAGER_LAG_MESSAGES =
      Pattern.compile(
          "Could not find a Region|Specify a valid region path for|already exists on the cluster");
  private static final String MISSING_CLASS_MESSAGE = "Error instantiating class: <io.gridrdd.";
  private static final String MISSING_CLASS_REMEDY =
      ". A server lacks GridRDD's functions, or Geode lost track of them when another jar was"
          + " undeployed. In gfsh, undeploy GridRDD's functions jar and deploy it again.";

  private final String id;
  private final List<Address> locators;
  private final GridSettings settings;
  private transient @Nullable Transport transport;

  Grid(String id, String locators, Settings settings) {
    this.id = id;
    this.locators = Address.parseList(Settings.GRID_PREFIX + id, locators);
    this.settings = settings.forGrid(id);
  }

  public String id() {
    return id;
  }

  /** Returns true if the two grids have a locator address in common. */
  public boolean isSameCluster(Grid other) {
    return locators.stream().anyMatch(other.locators::contains);
  }

  public GridSettings settings() {
    return settings;
  }

  /**
   * Returns an object that identifies this grid's connection, for use as a cache key. Two grids
   * return the same object only if they connect to the same cluster as the same user.
   */
  public Object connection() {
    return transport();
  }

  private Transport transport() {
    if (transport == null) {
      transport = Transports.to(id, locators, settings);
    }
    return transport;
  }

  /**
   * Asks the locators for the servers' addresses. An address that several servers share, as behind
   * a load balancer, appears once for each of them.
   */
  public List<Address> servers() {
    return servers(Settings.GRID_PREFIX + id);
  }

  /**
   * Does the same as {@link #servers()}, for locators that did not come from a Spark setting.
   *
   * @param locatorsSource where the user gave the locators, which an error tells them to check
   */
  public List<Address> servers(String locatorsSource) {
    try {
      return transport().servers();
    } catch (Fault fault) {
      String group = settings.text(Setting.SERVER_GROUP);
      throw fault.toPublic(
          "Cannot reach "
              + this
              + ": "
              + fault.getMessage()
              + ". Check "
              + locatorsSource
              + ", that a locator and a server run, and that the ssl settings match the grid's."
              + (group == null
                  ? ""
                  : " The server must be in group "
                      + group
                      + " (server.group), in that letter case."));
    }
  }

  /**
   * Sends one request to one server, without retrying.
   *
   * @throws Fault if waiting or asking another server may help; any other failure is thrown as one
   *     of the public exception types
   */
  public <R> R call(Server server, String region, Request<R> request) {
    return call(server, region, null, request);
  }

  /** Sends a request that the server refuses unless the region is the table with this id. */
  <R> R call(Server server, String region, @Nullable String tableId, Request<R> request) {
    int timeout =
        settings.number(
            request instanceof DescribeRegionRequest || request instanceof ListRegionsRequest
                ? Setting.CONNECT_TIMEOUT
                : Setting.CALL_TIMEOUT);
    CallObservers.beforeCall(locators.get(0), id, region, request);
    byte[] bytes = Protocol.encode(new Protocol.Call(server.member(), region, tableId, request));
    try {
      return Protocol.decodeReply(
          request, transport().call(server.address(), server.socketBufferBytes(), bytes, timeout));
    } catch (Fault fault) {
      String message = explain(fault, "server " + server.address() + " of grid " + id, region);
      throw fault.kind().isRetryable() || fault.kind().lacksFunctions()
          ? new Fault(fault.kind(), message)
          : fault.toPublic(message);
    }
  }

  private static String explain(Fault fault, String server, String region) {
    return switch (fault.kind()) {
      case REFUSED, DENIED, BAD_DATA, CONFLICT ->
          "Cannot use region " + region + " on " + server + ". " + fault.getMessage();
      case HISTORY_LOST -> String.valueOf(fault.getMessage());
      case UNSUPPORTED -> "Cannot use " + server + ". " + fault.getMessage();
      case TRANSIENT, MISPLACED -> "Cannot use " + server + ": " + fault.getMessage() + ".";
      case LOW_MEMORY -> lowOnMemory("The grid", server + " says: " + fault.getMessage());
      case WRONG_VERSION ->
          "Cannot use "
              + server
              + ": "
              + fault.getMessage()
              + ". In gfsh, run: deploy --jar="
              + BuildVersion.functionsJar()
              + " (the bundle writes that file: java -jar <bundle> functions-jar)";
    };
  }

  /** Returns the message for a write that finds no room. */
  public static String lowOnMemory(String who, String detail) {
    return who
        + " is low on memory ("
        + detail
        + "). Remove data, add memory or servers, or let the region overflow to disk.";
  }

  /** Lists the regions that this user may read, merged from all the servers that answer. */
  public ListRegionsRequest.Overview overview() {
    ServerReplies<ListRegionsRequest.Overview> replies = listRegions();
    Collection<ListRegionsRequest.Overview> all = replies.byServer().values();
    if (all.isEmpty()) {
      throw ServerReplies.noneAnswered(this, replies.failures(), replies.withoutFunctions())
          .toPublic();
    }
    return new ListRegionsRequest.Overview(
        all.stream().flatMap(each -> each.regions().stream()).distinct().sorted().toList(),
        all.stream().allMatch(ListRegionsRequest.Overview::persistsPdx));
  }

  /** Returns an explanation for each server that does not answer or cannot run the functions. */
  public List<String> unusableServers() {
    ServerReplies<ListRegionsRequest.Overview> replies = listRegions();
    return Stream.concat(replies.failures().stream(), replies.withoutFunctions().stream())
        .map(fault -> String.valueOf(fault.getMessage()))
        .toList();
  }

  private ServerReplies<ListRegionsRequest.Overview> listRegions() {
    return ServerReplies.gather(
        this,
        "/",
        new ListRegionsRequest(),
        servers().stream().distinct().map(Server::at).toList());
  }

  /**
   * Creates, alters or destroys a region through the cluster's JMX manager. Only {@link
   * RegionAdmin} may call this, as gfsh neither guards nor confirms a change.
   */
  void change(RegionChange change) {
    String command = change.command();
    RetryBackoff retry = new RetryBackoff(MANAGER_LAG_MILLIS, TaskHooks.NONE);
    while (true) {
      try {
        BackgroundThreads.await(
            BackgroundThreads.start(
                    () -> {
                      transport().change(change);
                      return change;
                    })
                .orTimeout(settings.number(Setting.CALL_TIMEOUT), TimeUnit.MILLISECONDS));
        return;
      } catch (GridException failure) {
        String message =
            "Cannot "
                + command.substring(0, command.indexOf(" --"))
                + " "
                + change.path()
                + " on grid "
                + id
                + ". "
                + failure.getMessage();
        if (message.contains(MISSING_CLASS_MESSAGE)) {
          message += MISSING_CLASS_REMEDY;
        }
        // The JMX manager learns that a region has come or gone a moment after its servers do, so
        // such an error may go away.
        if (!MANAGER_LAG_MESSAGES.matcher(message).find()) {
          throw new Fault(Fault.Kind.of(failure), message).toPublic();
        }
        retry.pauseAfter(
            new Fault(Fault.Kind.TRANSIENT, message), () -> "change the configuration");
      }
    }
  }

  @Override
  public String toString() {
    return "grid " + id + " at " + NameSuggestions.abbreviate(locators);
  }
}

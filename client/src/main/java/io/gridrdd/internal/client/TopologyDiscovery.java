package io.gridrdd.internal.client;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridUnreachableException;
import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.DescribeRegionRequest;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.RegionReport;
import io.gridrdd.internal.wire.RegionSetup;
import io.gridrdd.internal.wire.RegionTraits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;

/**
 * The result of asking every member of a grid about one region. {@link #layout} merges the reports
 * into a {@link RegionLayout}, once {@link RegionRules} has accepted them.
 *
 * @param reports the report of each member that answered
 * @param failures the faults of members that did not answer, but may answer later
 * @param withoutFunctions the faults of servers that cannot run GridRDD's functions
 * @param hasSharedAddresses whether the locators give the same address for several servers
 */
public record TopologyDiscovery(
    Grid grid,
    String path,
    Map<Server, RegionReport> reports,
    List<Fault> failures,
    List<Fault> withoutFunctions,
    boolean hasSharedAddresses) {
  /**
   * Asks the servers on behalf of a new job, for which a locator must answer. If the region is not
   * found and some server did not answer, all are asked once more, as that server may be starting.
   */
  public static TopologyDiscovery forPlanning(Grid grid, String path, Access access) {
    TopologyDiscovery discovery = discover(grid, path, access, grid.servers());
    if (!discovery.foundRegion() && !discovery.failures.isEmpty()) {
      discovery = discover(grid, path, access, grid.servers());
    }
    return discovery.requireAnyReport();
  }

  /**
   * Asks the servers on behalf of a running task. If no locator answers, it uses the addresses that
   * the task already knows.
   */
  static TopologyDiscovery forRefresh(
      Grid grid, String path, Access access, Collection<Address> known) {
    Collection<Address> servers = List.of();
    try {
      servers = grid.servers();
    } catch (GridUnreachableException noLocator) {
      LogManager.getLogger(TopologyDiscovery.class)
          .warn("{} Going on with the known servers.", noLocator.getMessage());
    }
    return discover(grid, path, access, servers.isEmpty() ? known : servers).requireAnyReport();
  }

  private static TopologyDiscovery discover(
      Grid grid, String path, Access access, Collection<Address> addresses) {
    List<Server> servers = addresses.stream().distinct().map(Server::at).toList();
    ServerReplies<RegionReport> direct =
        ServerReplies.gather(grid, path, new DescribeRegionRequest(access), servers);
    TopologyDiscovery discovery =
        new TopologyDiscovery(
            grid,
            path,
            new TreeMap<>(
                Comparator.comparing((Server server) -> server.address().toString())
                    .thenComparing(Server::member)),
            new ArrayList<>(direct.failures()),
            direct.withoutFunctions(),
            servers.size() < addresses.size());
    discovery.add(direct);
    List<Server> relayed = discovery.holdersToRelayTo();
    if (!relayed.isEmpty()) {
      ServerReplies<RegionReport> more =
          ServerReplies.gather(grid, path, new DescribeRegionRequest(access), relayed);
      if (!more.withoutFunctions().isEmpty()) {
        throw more.withoutFunctions().get(0);
      }
      discovery.failures.addAll(more.failures());
      discovery.add(more);
    }
    return discovery;
  }

  private void add(ServerReplies<RegionReport> replies) {
    replies
        .byServer()
        .forEach(
            (requested, report) -> {
              // A member with several cache servers answers at several addresses, but must count
              // once.
              if (reports.keySet().stream()
                  .noneMatch(known -> known.member().equals(report.member()))) {
                int bufferBytes =
                    requested.member().isEmpty()
                        ? report.socketBufferBytes()
                        : requested.socketBufferBytes();
                reports.put(new Server(requested.address(), bufferBytes, report.member()), report);
              }
            });
  }

  /**
   * Returns the members that hold data but could not be asked directly, each with the address of a
   * server that will relay requests to it. Such a member has no cache server, shares its address
   * with another, or is outside the server group.
   */
  private List<Server> holdersToRelayTo() {
    boolean hasWholeReplica =
        reports.values().stream()
            .map(RegionReport::traits)
            .anyMatch(traits -> traits != null && traits.holdsData() && !traits.isPartitioned());
    // After a failure, a missing member may be a paused or dying server, and relaying to it would
    // stall. With one full replica at hand, no other member is needed.
    if (!failures.isEmpty() || (hasWholeReplica && withoutFunctions.isEmpty())) {
      return List.of();
    }
    List<Server> answered = List.copyOf(reports.keySet());
    Set<String> missing =
        setups()
            .flatMap(setup -> setup.holders().stream())
            .collect(Collectors.toCollection(TreeSet::new));
    answered.forEach(server -> missing.remove(server.member()));
    List<Server> relayed = new ArrayList<>();
    for (String member : missing) {
      Server via = answered.get(relayed.size() % answered.size());
      relayed.add(new Server(via.address(), via.socketBufferBytes(), member));
    }
    return relayed;
  }

  private TopologyDiscovery requireAnyReport() {
    if (reports.isEmpty()) {
      throw ServerReplies.noneAnswered(grid, failures, withoutFunctions);
    }
    return this;
  }

  boolean foundRegion() {
    return setups().findAny().isPresent();
  }

  Stream<RegionSetup> setups() {
    return reports.values().stream().map(RegionReport::setup).filter(Objects::nonNull);
  }

  /** Returns the faults of all the servers that gave no report. */
  List<Fault> allUnanswered() {
    return Stream.concat(failures.stream(), withoutFunctions.stream()).toList();
  }

  /**
   * Throws if some server gave no report. Call it when the region was not found, because that
   * server may have it.
   */
  void checkAllAnswered() {
    if (!allUnanswered().isEmpty()) {
      Fault first = allUnanswered().get(0);
      Set<String> others = otherRegions().collect(Collectors.toSet());
      throw ClientErrors.regionMayBeElsewhere(grid, path, others, first);
    }
  }

  /** Returns the regions of the servers that lack this one, to suggest for a misspelt name. */
  public Stream<String> otherRegions() {
    return reports.values().stream().flatMap(report -> report.otherRegions().stream());
  }

  /**
   * Returns text for an error message about the servers that did not answer, or an empty string.
   */
  String unansweredNote() {
    return failures.isEmpty()
        ? ""
        : " (" + failures.size() + " servers did not answer. " + failures.get(0).getMessage() + ")";
  }

  /** Merges the reports into a layout, or throws if {@link RegionRules} refuses the region. */
  RegionLayout layout() {
    RegionRules.checkUsable(this);
    List<Server> servers = new ArrayList<>();
    Map<Integer, List<RegionLayout.Copy>> copies = new HashMap<>();
    BitSet created = new BitSet();
    Set<String> keyClasses = new TreeSet<>();
    Set<String> serializedClasses = new TreeSet<>();
    RegionTraits traits = null;
    for (Map.Entry<Server, RegionReport> answer : reports.entrySet()) {
      RegionReport report = answer.getValue();
      if (report.traits() != null && report.traits().holdsData()) {
        traits = report.traits();
        servers.add(answer.getKey());
        created.or(report.created());
        keyClasses.addAll(report.keyClasses());
        serializedClasses.addAll(report.serializedClasses());
        report.copies().forEach(copy -> RegionLayout.addCopy(copies, answer.getKey(), copy));
      }
    }

    return new RegionLayout(
        requireNonNull(traits),
        servers,
        reports.keySet().stream().map(Server::address).collect(Collectors.toSet()),
        copies,
        created,
        keyClasses,
        serializedClasses,
        failures.isEmpty(),
        setups()
            .filter(setup -> setup.storage().holdsData())
            .reduce(RegionSetup::and)
            .orElseThrow());
  }
}

package io.gridrdd.internal.client;

import static java.util.Objects.requireNonNull;

import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.transport.Transport;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.Describe;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.RegionReport;
import io.gridrdd.internal.wire.RegionTraits;
import io.gridrdd.internal.wire.Request;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;

/** What each server of a grid says about a region, asked at one time. */
public record Survey(
    Grid grid, String path, Map<Address, RegionReport> reports, List<Fault> failures) {
  /** For planning: the locators must answer. A server that is slow to start gets a second try. */
  public static Survey first(Grid grid, String path, Access access) {
    Survey survey = ask(grid, path, access, grid.servers());
    if (survey.reports.isEmpty() && !survey.failures.isEmpty()) {
      survey = ask(grid, path, access, grid.servers());
    }
    return survey.answered();
  }

  /** For a running task, which goes on with the servers that it knows if the locators are gone. */
  static Survey again(Grid grid, String path, Access access, Collection<Address> known) {
    Set<Address> servers = new LinkedHashSet<>();
    try {
      servers.addAll(grid.servers());
    } catch (Fault noLocator) {
      LogManager.getLogger(Survey.class)
          .warn("{} Going on with the known servers.", noLocator.getMessage());
    }
    return ask(grid, path, access, servers.isEmpty() ? known : servers).answered();
  }

  private static Survey ask(Grid grid, String path, Access access, Collection<Address> servers) {
    List<Fault> failures = new CopyOnWriteArrayList<>();
    return new Survey(
        grid, path, askEach(grid, path, new Describe(access), servers, failures), failures);
  }

  /** The replies of the servers that answer; the faults of the others are added to a list. */
  static <R> Map<Address, R> askEach(
      Grid grid,
      String path,
      Request<R> request,
      Collection<Address> servers,
      List<Fault> failures) {
    Map<Address, R> reports = new ConcurrentHashMap<>();
    Background.forEach(
        servers,
        server -> {
          try {
            reports.put(server, grid.call(new Server(server, Transport.CONTROL), path, request));
          } catch (Fault fault) {
            if (fault.kind() != Fault.Kind.TRANSIENT) {
              throw fault;
            }
            failures.add(fault);
          }
        });
    return reports;
  }

  private Survey answered() {
    if (reports.isEmpty()) {
      throw new Fault(
          Fault.Kind.TRANSIENT,
          failures.isEmpty()
              ? "There is no server in " + grid + ". Start one."
              : "No server of "
                  + grid
                  + " answers. "
                  + failures.get(0).getMessage()
                  + " Check that this host reaches the servers' client ports.");
    }
    return this;
  }

  boolean foundRegion() {
    return reports.values().stream().anyMatch(report -> report.traits() != null);
  }

  public Stream<String> otherRegions() {
    return reports.values().stream().flatMap(report -> report.otherRegions().stream());
  }

  /** A note on the servers that did not answer, if any. */
  String silence() {
    return failures.isEmpty()
        ? ""
        : " (" + failures.size() + " servers did not answer. " + failures.get(0).getMessage() + ")";
  }

  RegionLayout layout() {
    List<Server> servers = new ArrayList<>();
    Map<Integer, List<RegionLayout.Copy>> copies = new HashMap<>();
    BitSet created = new BitSet();
    Set<String> keyClasses = new TreeSet<>();
    RegionTraits traits = null;
    for (Address address :
        reports.keySet().stream().sorted(Comparator.comparing(Address::toString)).toList()) {
      RegionReport report = requireNonNull(reports.get(address));
      if (report.traits() != null && report.traits().holdsData()) {
        traits = report.traits();
        Server server = new Server(address, report.socketBufferBytes());
        servers.add(server);
        created.or(report.created());
        keyClasses.addAll(report.keyClasses());
        report
            .copies()
            .forEach(
                copy ->
                    copies
                        .computeIfAbsent(copy.bucket(), unused -> new ArrayList<>())
                        .add(
                            new RegionLayout.Copy(
                                server,
                                copy.primary(),
                                copy.entries(),
                                copy.bytes(),
                                copy.lineage())));
      }
    }
    if (traits == null) {
      throw new Fault(
          Fault.Kind.TRANSIENT,
          "No server of "
              + grid
              + " holds the data of region "
              + path
              + silence()
              + ". It must be partitioned or replicated, on servers that are running and accept"
              + " clients.");
    }
    return new RegionLayout(
        traits,
        servers,
        Set.copyOf(reports.keySet()),
        copies,
        created,
        keyClasses,
        failures.isEmpty());
  }
}

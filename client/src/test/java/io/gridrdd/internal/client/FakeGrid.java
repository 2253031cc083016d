package io.gridrdd.internal.client;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.settings.Settings;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.transport.RegionChange;
import io.gridrdd.internal.transport.Transport;
import io.gridrdd.internal.transport.Transports;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.BucketVersions;
import io.gridrdd.internal.wire.DescribeRegionRequest;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.Protocol;
import io.gridrdd.internal.wire.RegionReport;
import io.gridrdd.internal.wire.RegionSetup;
import io.gridrdd.internal.wire.RegionTraits;
import io.gridrdd.internal.wire.VersionSet;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * A grid whose servers only describe the region {@code /r}, each in the way that a test sets up.
 */
public final class FakeGrid implements Transport, AfterEachCallback {
  private static final AtomicInteger IDS = new AtomicInteger();

  private final Address locator =
      new Address(Transports.IN_MEMORY_HOST + "fake" + IDS.incrementAndGet(), 1);
  private final Map<Address, Supplier<RegionReport>> servers = new LinkedHashMap<>();
  private RegionTraits.Routing routing = RegionTraits.Routing.HASH;
  private int bucketCount = 4;
  private List<String> keyClasses = List.of();

  public FakeGrid routing(RegionTraits.Routing newRouting) {
    routing = newRouting;
    bucketCount = routing == RegionTraits.Routing.REPLICATED ? 1 : bucketCount;
    return this;
  }

  public FakeGrid keyClasses(Class<?>... classes) {
    keyClasses = Stream.of(classes).map(Class::getName).toList();
    return this;
  }

  /** Adds a server with the primary copies of these buckets, each of 10 entries and 100 bytes. */
  public FakeGrid server(int... buckets) {
    return server(
        new RegionSetup(
            RegionSetup.Storage.SHARED,
            false,
            true,
            List.of(),
            null,
            RegionSetup.EntryExpiry.AVAILABLE,
            1L << 30,
            false),
        buckets);
  }

  public FakeGrid server(RegionSetup setup, int... buckets) {
    String member = "member" + (servers.size() + 1);
    BitSet created = new BitSet();
    IntStream.of(buckets).forEach(created::set);
    List<RegionReport.BucketCopy> copies =
        IntStream.of(buckets)
            .mapToObj(
                id ->
                    new RegionReport.BucketCopy(
                        id, true, 10, 100, BucketVersions.NONE, VersionSet.EMPTY))
            .toList();
    return add(
        () ->
            new RegionReport(
                0,
                0,
                new RegionTraits(
                    routing,
                    bucketCount,
                    setup.storage().holdsData(),
                    false,
                    null,
                    RegionTraits.Table.NONE),
                List.of(),
                copies,
                created,
                keyClasses,
                List.of(),
                member,
                setup));
  }

  public FakeGrid serverThatDoesNotAnswer() {
    return add(
        () -> {
          throw new Fault(Fault.Kind.TRANSIENT, "it is paused");
        });
  }

  private FakeGrid add(Supplier<RegionReport> report) {
    servers.put(new Address("host" + (servers.size() + 1), 1), report);
    return this;
  }

  public ConfiguredGrids grids() {
    Transports.register(locator, this);
    return ConfiguredGrids.of(Map.of(Settings.GRID_PREFIX + "main", locator.toString()));
  }

  public PlannedRegion open() {
    return grids().open("r", Access.READ);
  }

  @Override
  public List<Address> servers() {
    return List.copyOf(servers.keySet());
  }

  @Override
  public byte[] call(Address server, int socketBufferBytes, byte[] request, int timeoutMillis) {
    assertThat(Protocol.decode(request).request()).isInstanceOf(DescribeRegionRequest.class);
    ByteSink reply = new ByteSink();
    Protocol.startReply(reply);
    Protocol.writeReply(new DescribeRegionRequest(Access.READ), servers.get(server).get(), reply);
    return reply.toBytes();
  }

  @Override
  public void change(RegionChange change) {
    throw new AssertionError("Unexpected " + change);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    Transports.unregister(locator);
  }
}

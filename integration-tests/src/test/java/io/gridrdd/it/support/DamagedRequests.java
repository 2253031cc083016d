package io.gridrdd.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.internal.client.ConfiguredGrids;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.settings.Settings;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.ScalarWriter;
import io.gridrdd.internal.transport.Transport;
import io.gridrdd.internal.transport.Transports;
import io.gridrdd.internal.where.EntryType;
import io.gridrdd.internal.where.Where;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.BucketVersions;
import io.gridrdd.internal.wire.BuildKeysRequest;
import io.gridrdd.internal.wire.CensusRequest;
import io.gridrdd.internal.wire.ClassFilter;
import io.gridrdd.internal.wire.ClassVersionsRequest;
import io.gridrdd.internal.wire.CreateBucketsRequest;
import io.gridrdd.internal.wire.DdlLockRequest;
import io.gridrdd.internal.wire.DefineTypeRequest;
import io.gridrdd.internal.wire.DescribeKeyClassRequest;
import io.gridrdd.internal.wire.DescribeRegionRequest;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.FingerprintRequest;
import io.gridrdd.internal.wire.HistoryRequest;
import io.gridrdd.internal.wire.InspectKeysRequest;
import io.gridrdd.internal.wire.ListRegionsRequest;
import io.gridrdd.internal.wire.MergeRule;
import io.gridrdd.internal.wire.OqlRequest;
import io.gridrdd.internal.wire.Projection;
import io.gridrdd.internal.wire.Protocol;
import io.gridrdd.internal.wire.ReleaseCursorRequest;
import io.gridrdd.internal.wire.Request;
import io.gridrdd.internal.wire.ReserveMemoryRequest;
import io.gridrdd.internal.wire.ReusedVersionsRequest;
import io.gridrdd.internal.wire.RouteKeysRequest;
import io.gridrdd.internal.wire.SampleClassesRequest;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.ScanRequest;
import io.gridrdd.internal.wire.Selection;
import io.gridrdd.internal.wire.Slice;
import io.gridrdd.internal.wire.VersionSet;
import io.gridrdd.internal.wire.WriteRule;
import io.gridrdd.internal.wire.WriteSequence;
import io.gridrdd.internal.write.TaskWriter;
import io.gridrdd.internal.write.WritePlan;
import io.gridrdd.it.support.Shop.Product;
import io.gridrdd.testkit.TestGrid;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Year;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sends a test grid real requests of every kind with a few bytes changed. */
public final class DamagedRequests {
  private static final byte[] KEY = ScalarWriter.toBytes(7L);

  private final Transport transport;
  private final Address server;
  private final List<byte[]> requests;

  public DamagedRequests(TestGrid grid, String region) {
    Settings settings = Settings.of(Map.of("spark.gemfire-grid.test", grid.locators()));
    PlannedRegion planned = new ConfiguredGrids(settings, null).open(region, Access.WRITE);
    try (TaskWriter writer = new TaskWriter(WritePlan.plain(planned), TaskHooks.NONE)) {
      Shop.products(50).forEach(product -> writer.save(product.id(), product));
      writer.finish();
    }
    transport =
        Transports.to("test", Address.parseList("", grid.locators()), settings.forGrid("test"));
    server = transport.servers().get(0);
    requests =
        samples().stream()
            .map(request -> Protocol.encode(new Protocol.Call("", "/" + region, null, request)))
            .toList();
  }

  private static List<Request<?>> samples() {
    List<Request<?>> samples =
        new ArrayList<>(
            List.of(
                new DescribeRegionRequest(Access.READ),
                new ReleaseCursorRequest(1),
                new SampleClassesRequest(),
                new InspectKeysRequest(),
                new ReserveMemoryRequest(1),
                new DdlLockRequest(1, DdlLockRequest.Step.RELEASE, 0),
                new CensusRequest(false),
                new RouteKeysRequest(Access.READ, List.of(KEY)),
                new CreateBucketsRequest(List.of(1)),
                new DescribeKeyClassRequest(Access.READ, "a.B"),
                new ListRegionsRequest(),
                new HistoryRequest(List.of(1, 2)),
                new FingerprintRequest(1, VersionSet.upTo(2, 3), List.of()),
                new FingerprintRequest(1, null, List.of(ScalarWriter.toBytes(1))),
                new ReusedVersionsRequest(1, VersionSet.upTo(2, 3), 4),
                new OqlRequest("ELEMENT($1)", List.of(List.of(1))),
                new DefineTypeRequest(
                    Access.READ,
                    new PdxShape("a.B", true, List.of(new PdxShape.Slot("c", PdxFieldType.INT))),
                    null),
                new ClassVersionsRequest("a.B"),
                new BuildKeysRequest(List.of(KEY, BuildKeysRequest.partsOf(Map.of("id", 1)))),
                Writes.of(
                    new WriteRule(
                        WriteRule.When.PRESENT,
                        List.of("id"),
                        MergeRule.DEFAULT,
                        WriteRule.HAS_NOT_READ,
                        true,
                        false),
                    new WriteSequence(0, 0, 0, 0),
                    Writes.save("no such key", "value"))));
    // Scans have by far the most parts to damage, so they are about half of what is sent.
    IntStream.range(0, 8).boxed().flatMap(copy -> scans()).forEach(samples::add);
    assertThat(samples)
        .<Class<?>>map(Request::getClass)
        .contains(Request.class.getPermittedSubclasses());
    return samples;
  }

  private static Stream<Request<?>> scans() {
    Where where =
        Where.parse(
            "not (quantity in (1, 2.5) or description like 'p!%%' escape '!') and id = ? and"
                + " description is not null",
            new EntryType(null, Product.class));
    List<List<Object>> sets =
        List.of(List.of(new BigDecimal("1e3")), List.of(LocalDate.EPOCH), List.of(Year.of(1)));
    List<Slice> slices =
        IntStream.range(0, 5)
            .mapToObj(bucket -> new Slice(bucket, 0, Slice.HASH_END, BucketVersions.NONE))
            .toList();
    return Stream.of(
        new ScanRequest(
            new Selection(
                where.condition(),
                sets,
                new ScanOutput.Rows(true, Projection.NOTHING.with(List.of("id")))),
            slices,
            List.of(new ScanRequest.Key(0, 2, KEY)),
            new ClassFilter(Set.of("a"), Set.of("b"), Set.of(7)),
            100,
            100,
            0),
        new ScanRequest(
            new Selection(where.with(List.of(3)), new ScanOutput.CountByType(true)),
            slices,
            List.of(),
            ClassFilter.NONE,
            100,
            3,
            1));
  }

  /** Whatever comes back must be a reply or a fault: not an Error, a hang or a lost connection. */
  public void sendOne(long seed) {
    Random random = new Random(seed);
    byte[] bytes = requests.get(random.nextInt(requests.size())).clone();
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      int at = random.nextInt(bytes.length);
      switch (random.nextInt(4)) {
        case 0 -> bytes = Arrays.copyOf(bytes, at + 1);
        case 1 ->
            System.arraycopy(
                new byte[] {(byte) 253, 127, -1, -1, -16},
                0,
                bytes,
                at,
                Math.min(5, bytes.length - at));
        default -> bytes[at] = (byte) random.nextInt(256);
      }
    }
    ByteSource reply =
        new ByteSource(transport.call(server, Transport.DEFAULT_SOCKET_BUFFER, bytes, 30_000));
    if (reply.readByte() != 0) {
      assertThat(reply.readEnum(Fault.Kind.class)).isNotEqualTo(Fault.Kind.LOW_MEMORY);
      assertThat(reply.readString()).isNotBlank();
    }
  }
}

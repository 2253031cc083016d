package io.gridrdd.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.internal.condition.Condition;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.ScalarWriter;
import io.gridrdd.internal.stored.TypeTable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ProtocolTest {

  private static final Request<Boolean> RELEASE = new ReleaseCursorRequest(7);

  static List<Request<?>> requests() {
    byte[] key = ScalarWriter.toBytes("key");
    return List.of(
        new DescribeRegionRequest(Access.WRITE),
        new ScanRequest(
            new Selection(
                Condition.always(),
                List.of(List.of(1L, "a")),
                new ScanOutput.Rows(true, Projection.NOTHING.with(List.of("address", "city")), 5)),
            List.of(new Slice(3, 10, 20, new BucketVersions(Map.of(1L, 2L), 1))),
            List.of(new ScanRequest.Key(4, 3, key)),
            new ClassFilter(Set.of("shop.Order"), Set.of("shop.Refund"), Set.of(7)),
            1000,
            100,
            7),
        RELEASE,
        new DefineTypeRequest(
            Access.WRITE,
            new PdxShape("shop.Order", true, List.of(new PdxShape.Slot("id", PdxFieldType.LONG))),
            null),
        new DescribeKeyClassRequest(Access.READ, "shop.OrderKey"),
        new RouteKeysRequest(Access.READ, List.of(key)),
        new CreateBucketsRequest(List.of(1, 2)),
        new ClassVersionsRequest("shop.Order"),
        new BuildKeysRequest(List.of(key)),
        new WriteRequest(
            new WriteRule(
                WriteRule.When.PRESENT,
                List.of("audit", "version"),
                new MergeRule(
                    Projection.NOTHING.with(List.of("total")),
                    true,
                    true,
                    ColumnForm.UNKNOWN,
                    List.of("shop.View"),
                    List.of(Projection.NOTHING.with(List.of("a", "b"), List.of("", "B")))),
                5,
                true,
                true),
            new WriteSequence(1, 2, 3, 4),
            WriteRequest.Delivery.RESENT,
            new TypeTable(),
            Map.of(new ClassPair("shop.Gift", "shop.Order"), Kinship.SUBCLASS),
            List.of(
                new WriteRequest.Part(
                    4,
                    VersionSet.upTo(1, 9),
                    List.of(new WriteEntry(new byte[] {9, 1, 0, 0, 3}, 1, 2, 5))))),
        new OqlRequest("SELECT * FROM /orders WHERE id IN $1", List.of(List.of(1, 2), "a")),
        new ListRegionsRequest(),
        new ReserveMemoryRequest(1),
        new DdlLockRequest(1, DdlLockRequest.Step.RENEW, 2),
        new CensusRequest(true),
        new HistoryRequest(List.of(1, 2)),
        new FingerprintRequest(1, VersionSet.upTo(2, 3), List.of(new byte[] {4})),
        new ReusedVersionsRequest(1, VersionSet.upTo(2, 3), 4),
        new SampleClassesRequest(),
        new InspectKeysRequest());
  }

  @Test
  void everyKindOfRequestHasASample() {
    assertThat(requests())
        .<Class<?>>map(Request::getClass)
        .containsExactlyInAnyOrder(Request.class.getPermittedSubclasses());
  }

  @ParameterizedTest
  @MethodSource("requests")
  void everyRequestIsDecodedAsItWasEncoded(Request<?> request) {

    Protocol.Call call =
        Protocol.decode(Protocol.encode(new Protocol.Call("server1", "/orders", "an-id", request)));

    // A decoded entry is a range of the request's bytes, so only its key and value are compared.
    assertThat(call)
        .usingRecursiveComparison()
        .withEqualsForType(
            (a, b) ->
                Arrays.equals(a.key(), b.key())
                    && Arrays.equals(a.body().value(), b.body().value()),
            WriteEntry.class)
        .isEqualTo(new Protocol.Call("server1", "/orders", "an-id", request));
  }

  @ParameterizedTest
  @CsvSource({"-1, REFUSED", "1, WRONG_VERSION"})
  void aClientOfAnotherVersionIsToldOfTheMismatch(int difference, Fault.Kind kind) {
    ByteSink out = new ByteSink();
    out.writeInt(Protocol.VERSION + difference);

    assertThatThrownBy(() -> Protocol.decode(out.toBytes()))
        .hasFieldOrPropertyWithValue("kind", kind);
  }

  @Test
  void aFaultReachesTheClientWithItsKindAndMessage() {
    ByteSink reply = new ByteSink();
    Protocol.writeFault(new Fault(Fault.Kind.DENIED, "not allowed"), reply);

    assertThatThrownBy(() -> Protocol.decodeReply(RELEASE, reply.toBytes()))
        .hasFieldOrPropertyWithValue("kind", Fault.Kind.DENIED)
        .hasMessage("not allowed");
  }
}

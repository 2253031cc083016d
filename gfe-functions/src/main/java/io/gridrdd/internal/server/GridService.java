package io.gridrdd.internal.server;

import static io.gridrdd.internal.wire.Protocol.writeReply;
import static java.util.Objects.requireNonNull;

import io.gridrdd.ConcurrentChangeException;
import io.gridrdd.GridException;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.BuildKeysRequest;
import io.gridrdd.internal.wire.CensusRequest;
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
import io.gridrdd.internal.wire.OqlRequest;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.Protocol;
import io.gridrdd.internal.wire.ReleaseCursorRequest;
import io.gridrdd.internal.wire.Request;
import io.gridrdd.internal.wire.ReserveMemoryRequest;
import io.gridrdd.internal.wire.ReusedVersionsRequest;
import io.gridrdd.internal.wire.RouteKeysRequest;
import io.gridrdd.internal.wire.SampleClassesRequest;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.ScanRequest;
import io.gridrdd.internal.wire.TableOrigin;
import io.gridrdd.internal.wire.WriteRequest;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The entry point of the server side. It decodes a request, checks the caller's permission, and
 * answers the request or relays it to another member. A failure is sent as a reply too, and is not
 * thrown.
 */
public final class GridService {

  private final CursorCache cursors = new CursorCache();
  private final WriteLedger writeLedger = new WriteLedger();
  private final DdlLocks ddlLocks = new DdlLocks();
  private final CallBudget budget = new CallBudget(Runtime.getRuntime().maxMemory());

  /**
   * Answers one request, and passes the reply to {@code sender}. The reply's buffer is reused
   * afterwards, so the sender must not keep it.
   */
  public void handle(ServerStore store, byte[] request, Consumer<ByteSink> sender) {
    ByteSink out = ReplyBuffers.borrow();
    try (CallBudget.Share share = budget.new Share()) {
      Fault fault = tryToAnswer(store, request, share, out);
      if (fault != null) {
        out.truncate(0);
        Protocol.writeFault(fault, out);
      }
      sender.accept(out);
    } finally {
      ReplyBuffers.giveBack(out);
    }
  }

  private @Nullable Fault tryToAnswer(
      ServerStore store, byte[] request, CallBudget.Share share, ByteSink out) {
    try {
      Protocol.Call call =
          Protocol.decode(
              request,
              type -> {
                // A writer has reserved its room already.
                if (type != WriteRequest.class) {
                  share.takeRequest(request.length, store);
                }
              });
      if (!(call.request() instanceof ListRegionsRequest
          || call.request() instanceof CensusRequest)) {
        store.authorize(call.region(), call.request().access());
      }
      if (call.member().isEmpty() || call.member().equals(store.member())) {
        Protocol.startReply(out);
        answer(store, call, share, out);
      } else {
        out.write(store.relay(call, request));
      }
      return null;
    } catch (GridException refusal) {
      return new Fault(Fault.Kind.of(refusal), String.valueOf(refusal.getMessage()));
    } catch (RuntimeException failure) {
      return new Fault(store.classify(failure), describe(failure));
    } catch (StackOverflowError tooDeep) {
      // Geode would take this error for a broken JVM and shut the server down.
      return new Fault(Fault.Kind.REFUSED, "an object nests too deeply");
    }
  }

  static String describe(Throwable failure) {
    // Geode measures deleted keys and evictable values by reflection, which Java may forbid.
    String causes = describeCauses(failure);
    List<String> closed = ClosedPackages.namedIn(causes);
    return closed.isEmpty()
        ? causes
        : causes + ". Start the servers with " + ClosedPackages.optionToOpen(closed.get(0)) + ".";
  }

  private static String describeCauses(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .limit(5)
        .map(cause -> cause.getClass().getSimpleName() + ": " + cause.getMessage())
        .collect(Collectors.joining("; caused by "));
  }

  private void answer(ServerStore store, Protocol.Call call, CallBudget.Share share, ByteSink out) {
    String path = call.region();
    Request<?> request = call.request();
    RegionStore region = store.region(path);
    Caller caller = new Caller(store.userName(), path);
    if (request instanceof ListRegionsRequest list) {
      writeReply(
          list,
          new ListRegionsRequest.Overview(store.regionPaths(Access.READ), store.persistsPdx()),
          out);
    } else if (request instanceof DescribeRegionRequest describe) {
      int openCursors = cursors.count(caller::equals);
      writeReply(
          describe, RegionReporter.report(store, region, request.access(), openCursors), out);
    } else if (request instanceof DdlLockRequest lock) {
      store.authorizeManaging(path);
      writeReply(lock, ddlLocks.answer(store.cluster(), lock), out);
    } else if (request instanceof CensusRequest census) {
      boolean showsAll = path.equals(CensusRequest.ALL);
      if (showsAll) {
        store.authorizeManaging(path);
      }
      Predicate<String> isShown = each -> showsAll || store.mayRead(each);
      writeReply(census, store.cluster().census(isShown, census.readsConfiguration()), out);
    } else if (region == null) {
      throw new Fault(Fault.Kind.TRANSIENT, "it has no region " + path);
    } else if (call.tableId() != null && !call.tableId().equals(region.traits().table().id())) {
      throw new ConcurrentChangeException(TableOrigin.REPLACED);
    } else if (request instanceof ScanRequest scan) {
      scan(store, region, scan.withMaxBytes(share.takePage(scan.maxBytes())), caller, out);
    } else if (request instanceof ReserveMemoryRequest room) {
      writeReply(room, Optional.ofNullable(region.reserveMemory(Math.max(0, room.bytes()))), out);
    } else if (request instanceof HistoryRequest history) {
      writeReply(history, RegionReporter.history(region, history.buckets()), out);
    } else if (request instanceof FingerprintRequest asked) {
      writeReply(asked, HistoryChecks.fingerprints(store, region, asked), out);
    } else if (request instanceof ReusedVersionsRequest asked) {
      writeReply(asked, HistoryChecks.reusesVersions(region, asked), out);
    } else if (request instanceof SampleClassesRequest sample) {
      writeReply(sample, ClassSampler.sample(store, region), out);
    } else if (request instanceof InspectKeysRequest inspect) {
      writeReply(inspect, region.inspectKeys(), out);
    } else if (request instanceof WriteRequest write) {
      RegionWriter writer = new RegionWriter(store, region, write, path);
      writeReply(write, writeLedger.applyInOrder(caller, write, writer::apply), out);
    } else if (request instanceof ClassVersionsRequest versions) {
      writeReply(versions, store.versionsOf(versions.className()), out);
    } else if (request instanceof BuildKeysRequest build) {
      KeyBuilder keys = new KeyBuilder(store, region);
      writeReply(build, build.keys().stream().map(keys::build).toList(), out);
    } else if (request instanceof OqlRequest oql) {
      int rowsStart = Page.start(out);
      PageTypes types = new PageTypes(store);
      RowOutput output = new RowOutput(RowOutput.WHOLE_ENTRIES, types, out);
      region.query(oql, OptionalInt.empty(), new QueryResults(types, output));
      Page.finish(out, rowsStart, new Page.Progress(0, 0, 0, false, 0), output.types());
    } else if (request instanceof ReleaseCursorRequest release) {
      writeReply(release, cursors.take(caller, release.cursor()) != null, out);
    } else if (request instanceof DefineTypeRequest define) {
      writeReply(define, define(store, define), out);
    } else if (request instanceof DescribeKeyClassRequest describe) {
      writeReply(describe, store.describeKeyClass(describe.className()), out);
    } else if (request instanceof RouteKeysRequest route) {
      KeyDecoder keys = new KeyDecoder(store, region);
      writeReply(route, route.keys().stream().map(keys::read).map(region::bucketOf).toList(), out);
    } else if (request instanceof CreateBucketsRequest create) {
      create.buckets().forEach(region::createBucket);
      writeReply(create, create.buckets().size(), out);
    } else {
      throw new IllegalStateException("GridService has no answer for " + request.getClass());
    }
  }

  private void scan(
      ServerStore store, RegionStore region, ScanRequest scan, Caller caller, ByteSink out) {
    if (!(scan.selection().output() instanceof ScanOutput.Delete delete)) {
      new PageBuilder(store, region, scan, cursors, caller, out).build();
      return;
    }
    // A delete is a scan, so only the permission to read has been checked so far.
    store.authorize(caller.region(), Access.WRITE);
    PageBuilder page = new PageBuilder(store, region, scan, cursors, caller, out);
    try {
      region.withWriteLock(true, page::build);
    } finally {
      writeLedger.countRemovals(caller, delete.writer(), page.removed());
    }
  }

  private static DefineTypeRequest.Defined define(ServerStore store, DefineTypeRequest request) {
    TypeTable table = new TypeTable();
    PdxShape shape = request.shape();
    if (shape == null) {
      EnumConstant constant = requireNonNull(request.constant());
      if (request.access() == Access.READ || constant.ordinal() < 0) {
        // Geode never lets a constant's ordinal change once it is registered. So a reader, or a
        // writer that does not know the ordinal, may only use one that the grid already has.
        Optional<EnumConstant> known = store.constantLike(constant);
        if (known.isEmpty() && request.access() == Access.READ) {
          return new DefineTypeRequest.Defined(false, 0, table);
        }
        constant =
            known.orElseThrow(
                () -> ServerErrors.constantNeverStored(requireNonNull(request.constant())));
      }
      int id = store.define(constant);
      table.add(id, constant);
      return new DefineTypeRequest.Defined(true, id, table);
    }
    if (request.access() == Access.READ && !store.hasTypeOfClass(shape.className())) {
      return new DefineTypeRequest.Defined(false, 0, table);
    }
    if (shape.slots().stream()
        .anyMatch(slot -> slot.deleted() || slot.type() == PdxFieldType.OMITTED)) {
      throw ByteSource.damaged("a new type has a field that cannot be stored");
    }

    int id = store.define(shape);
    table.add(id, shape);
    return new DefineTypeRequest.Defined(true, id, table);
  }
}

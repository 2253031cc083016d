package io.gridrdd.testkit.internal;

import static java.util.Objects.requireNonNull;

import io.gridrdd.GridException;
import io.gridrdd.internal.server.ClusterStore;
import io.gridrdd.internal.server.GridService;
import io.gridrdd.internal.server.RegionStore;
import io.gridrdd.internal.server.ServerStore;
import io.gridrdd.internal.settings.Address;
import io.gridrdd.internal.stored.ByteSink;
import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.transport.RegionChange;
import io.gridrdd.internal.transport.Transport;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.DescribeKeyClassRequest;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.Protocol;
import io.gridrdd.internal.wire.RegionTraits;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The regions and PDX types of an {@code InMemoryGrid}. It stands in for the network: each
 * simulated server runs the same {@link GridService} as a real one, and its address has its number
 * as the port.
 */
public final class MemoryCluster implements Transport {
  private final UUID id = UUID.randomUUID();
  private final int servers;
  private final List<GridService> services;
  private final MemoryConfiguration configuration = new MemoryConfiguration();
  private final Map<String, MemoryRegion> regions = new ConcurrentHashMap<>();
  private final List<Object> typesById = new CopyOnWriteArrayList<>(List.of("ids start at 1"));

  public MemoryCluster(int servers) {
    this.servers = servers;
    services = Stream.generate(GridService::new).limit(servers).toList();
  }

  public void create(String path, RegionTraits.Routing routing, int buckets) {
    create(path, routing, buckets, false, RegionTraits.Table.NONE);
  }

  public void collectTombstones() {
    regions.values().forEach(MemoryRegion::collectTombstones);
  }

  @Override
  public void change(RegionChange change) {
    if (change instanceof RegionChange.Create create) {
      Map<String, String> options = create.options();
      String buckets = options.get("total-num-buckets");
      create(
          change.path(),
          buckets == null
              ? RegionTraits.Routing.REPLICATED
              : create.hasRoutedKeys() ? RegionTraits.Routing.RESOLVER : RegionTraits.Routing.HASH,
          buckets == null ? 1 : Integer.parseInt(buckets),
          options.getOrDefault("type", "").endsWith("_PERSISTENT"),
          new RegionTraits.Table(
              create.definition(),
              options.getOrDefault("colocated-with", ""),
              Integer.parseInt(options.getOrDefault("redundant-copies", "0")),
              false));
    } else if (change instanceof RegionChange.Redefine redefine) {
      requireNonNull(regions.get(change.path())).redefine(redefine.definition());
      configuration.redefine(change.path(), redefine.definition());
    } else {
      regions.remove(change.path());
      configuration.remove(change.path());
    }
  }

  private void create(
      String path,
      RegionTraits.Routing routing,
      int buckets,
      boolean persistent,
      RegionTraits.Table table) {
    if (buckets < 1) {
      throw new GridException("Invalid number of buckets " + buckets + ". Give at least 1.");
    }
    if (regions.putIfAbsent(
            path,
            new MemoryRegion(new RegionTraits(routing, buckets, true, persistent, null, table)))
        != null) {
      throw new GridException("Region " + path + " exists already.");
    }
    configuration.add(path, table.definition(), table.colocatedWith());
  }

  @Override
  public List<Address> servers() {
    return IntStream.rangeClosed(1, servers)
        .mapToObj(port -> new Address("localhost", port))
        .toList();
  }

  @Override
  public byte[] call(Address server, int socketBufferBytes, byte[] request, int timeoutMillis) {
    int member = server.port() - 1;
    ByteSink reply = new ByteSink();
    services
        .get(member)
        .handle(
            new Member(member), request, buffer -> reply.write(buffer.array(), 0, buffer.size()));
    return reply.toBytes();
  }

  private synchronized int idOf(Object type) {
    if (!typesById.contains(type)) {
      typesById.add(type);
    }
    return typesById.indexOf(type);
  }

  private <T> @Nullable T typeWith(int id, Class<T> kind) {
    return id >= 0 && id < typesById.size() && kind.isInstance(typesById.get(id))
        ? kind.cast(typesById.get(id))
        : null;
  }

  /**
   * One simulated server. It holds the buckets whose id, modulo the server count, is its number.
   */
  private final class Member implements ServerStore {
    private final int number;

    Member(int number) {
      this.number = number;
    }

    @Override
    public String userName() {
      return "";
    }

    @Override
    public String member() {
      return id + "-" + number;
    }

    @Override
    public byte[] relay(Protocol.Call call, byte[] request) {
      throw new Fault(Fault.Kind.TRANSIENT, "it is not member " + call.member());
    }

    @Override
    public void authorize(String region, Access access) {}

    @Override
    public void authorizeManaging(String region) {}

    @Override
    public ClusterStore cluster() {
      return configuration;
    }

    @Override
    public boolean mayRead(String region) {
      return true;
    }

    @Override
    public @Nullable RegionStore region(String path) {
      MemoryRegion region = regions.get(path);
      return region == null ? null : region.seenBy(bucket -> bucket % servers == number, this);
    }

    @Override
    public List<String> regionPaths(Access access) {
      return List.copyOf(regions.keySet());
    }

    @Override
    public boolean persistsPdx() {
      return true;
    }

    @Override
    public Stream<EnumConstant> enumConstants() {
      return typesById.stream()
          .filter(EnumConstant.class::isInstance)
          .map(EnumConstant.class::cast);
    }

    @Override
    public boolean reserveWorkingMemory(long bytes) {
      return true;
    }

    @Override
    public int socketBufferBytes() {
      return Transport.DEFAULT_SOCKET_BUFFER;
    }

    @Override
    public @Nullable PdxShape shape(int id) {
      return typeWith(id, PdxShape.class);
    }

    @Override
    public @Nullable EnumConstant enumConstant(int id) {
      return typeWith(id, EnumConstant.class);
    }

    @Override
    public int define(PdxShape shape) {
      return idOf(shape);
    }

    @Override
    public int define(EnumConstant constant) {
      return idOf(constant);
    }

    @Override
    public List<PdxShape> versionsOf(String className) {
      return typesById.stream()
          .filter(type -> type instanceof PdxShape shape && shape.className().equals(className))
          .map(PdxShape.class::cast)
          .toList();
    }

    @Override
    public boolean hasTypeOfClass(String className) {
      return typesById.stream()
          .anyMatch(
              type ->
                  className.equals(
                      type instanceof PdxShape shape
                          ? shape.className()
                          : type instanceof EnumConstant constant ? constant.className() : null));
    }

    @Override
    public DescribeKeyClassRequest.Support describeKeyClass(String className) {
      return new DescribeKeyClassRequest.Support(false, false, false, false);
    }

    @Override
    public Fault.Kind classify(RuntimeException failure) {
      return Fault.Kind.REFUSED;
    }
  }
}

package io.gridrdd.internal.server.geode;

import io.gridrdd.GridException;
import io.gridrdd.GridPermissionException;
import io.gridrdd.internal.server.ClusterStore;
import io.gridrdd.internal.server.RegionStore;
import io.gridrdd.internal.server.ServerStore;
import io.gridrdd.internal.stored.ByteSource;
import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.CensusRequest;
import io.gridrdd.internal.wire.DdlLockRequest;
import io.gridrdd.internal.wire.DescribeKeyClassRequest;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.OqlRequest;
import io.gridrdd.internal.wire.Protocol;
import io.gridrdd.internal.wire.Request;
import io.gridrdd.internal.wire.ScanOutput;
import io.gridrdd.internal.wire.ScanRequest;
import io.gridrdd.internal.wire.WriteRequest;
import java.io.Serializable;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.geode.CancelException;
import org.apache.geode.cache.CacheWriterException;
import org.apache.geode.cache.DiskAccessException;
import org.apache.geode.cache.LowMemoryException;
import org.apache.geode.cache.Region;
import org.apache.geode.cache.RegionDestroyedException;
import org.apache.geode.cache.persistence.PartitionOfflineException;
import org.apache.geode.cache.server.CacheServer;
import org.apache.geode.distributed.LockServiceDestroyedException;
import org.apache.geode.internal.cache.ForceReattemptException;
import org.apache.geode.internal.cache.InternalCache;
import org.apache.geode.internal.cache.LocalRegion;
import org.apache.geode.internal.cache.PrimaryBucketException;
import org.apache.geode.internal.classloader.ClassPathLoader;
import org.apache.geode.pdx.PdxSerializable;
import org.apache.geode.security.AuthenticationExpiredException;
import org.apache.geode.security.ResourcePermission;
import org.jspecify.annotations.Nullable;

/** A Geode server's cache, for the length of one call. */
final class GeodeStore implements ServerStore {
  private final InternalCache cache;
  private final CallingClient client;
  private final GeodeTypes types;

  GeodeStore(InternalCache cache, CallingClient client) {
    this.cache = cache;
    this.client = client;
    types = new GeodeTypes(cache);
  }

  @Override
  public String userName() {
    return client.userName();
  }

  @Override
  public String member() {
    return MemberDirectory.idOf(cache.getMyId());
  }

  @Override
  public byte[] relay(Protocol.Call call, byte[] request) {
    boolean needsPrincipal = cache.getSecurityService().needPostProcess();
    return Relay.send(
        cache,
        call.member(),
        new Relay.Relayed(
            request,
            client.id(),
            client.userName(),
            needsPrincipal ? client.principal() : null,
            permissionsFor(call)));
  }

  /**
   * Returns the permissions to send along with a relayed call: those that the other member may
   * check while it answers, and that the client has. This must cover every {@code authorize} call
   * that {@code GridService} and {@code RegionWriter} make for the request.
   */
  private Set<String> permissionsFor(Protocol.Call call) {
    Request<?> request = call.request();
    ScanOutput output = request instanceof ScanRequest scan ? scan.selection().output() : null;
    Set<ResourcePermission.Operation> operations = EnumSet.of(operationOf(request.access()));
    if (request instanceof DdlLockRequest || request instanceof CensusRequest) {
      operations.add(ResourcePermission.Operation.MANAGE);
    } else if (output instanceof ScanOutput.Delete || request instanceof WriteRequest) {
      operations.addAll(
          List.of(ResourcePermission.Operation.READ, ResourcePermission.Operation.WRITE));
    }
    // OQL may name other regions too.
    Stream<String> others =
        request instanceof OqlRequest || output instanceof ScanOutput.Query
            ? regionPaths(Access.READ).stream()
            : Stream.of();
    return Stream.concat(
            operations.stream()
                .filter(operation -> isAllowed(call.region(), operation))
                .map(operation -> Relay.permission(call.region(), operation)),
            others.map(path -> Relay.permission(path, ResourcePermission.Operation.READ)))
        .collect(Collectors.toSet());
  }

  @Override
  public void authorize(String region, Access access) {
    if (cache.getInternalDistributedSystem().getConfig().getSecurityClientAccessor().length() > 0
        || cache.getInternalDistributedSystem().getConfig().getSecurityClientAccessorPP().length()
            > 0) {
      throw new GridException(
          "The server authorizes through security-client-accessor, which GridRDD cannot apply. Use"
              + " a security-manager.");
    }
    require(region, operationOf(access));
  }

  @Override
  public void authorizeManaging(String region) {
    require(region, ResourcePermission.Operation.MANAGE);
  }

  private static ResourcePermission.Operation operationOf(Access access) {
    return ResourcePermission.Operation.valueOf(access.name());
  }

  private void require(String region, ResourcePermission.Operation operation) {
    if (!isAllowed(region, operation)) {
      throw new GridPermissionException(
          String.format(
              "User %s is not authorized for DATA:%s:%s. Grant that permission, or use other"
                  + " credentials.",
              userName(), operation, region.substring(1)));
    }
  }

  private boolean isAllowed(String region, ResourcePermission.Operation operation) {
    if (!region.startsWith(Region.SEPARATOR)) {
      throw ByteSource.damaged("a region's path is not absolute");
    }
    return client.isAllowed(region, operation);
  }

  @Override
  public @Nullable RegionStore region(String path) {
    // Cache.getRegion is avoided, because it waits for a region that is recovering, and accepts
    // other spellings of the path than the one that was authorized.
    LocalRegion region =
        userRegions().filter(each -> each.getFullPath().equals(path)).findAny().orElse(null);
    return region == null ? null : new GeodeRegion(this, region, client);
  }

  @Override
  public ClusterStore cluster() {
    return new GeodeClusterStore(cache, userRegions().toList());
  }

  @Override
  public boolean mayRead(String region) {
    return isAllowed(region, ResourcePermission.Operation.READ);
  }

  private Stream<LocalRegion> userRegions() {
    return cache.getApplicationRegions().stream()
        .map(LocalRegion.class::cast)
        .filter(
            region ->
                !region.isInternalRegion() && !region.isDestroyed() && region.isInitialized());
  }

  @Override
  public List<String> regionPaths(Access access) {
    return userRegions()
        .map(LocalRegion::getFullPath)
        .filter(path -> isAllowed(path, operationOf(access)))
        .sorted()
        .toList();
  }

  @Override
  public boolean reserveWorkingMemory(long bytes) {
    return GeodeMemory.reserveWorkingMemory(cache, bytes);
  }

  @Override
  public boolean persistsPdx() {
    return cache.getPdxPersistent();
  }

  @Override
  public int socketBufferBytes() {
    return cache.getCacheServers().stream()
        .mapToInt(CacheServer::getSocketBufferSize)
        .min()
        .orElse(CacheServer.DEFAULT_SOCKET_BUFFER_SIZE);
  }

  @Override
  public @Nullable PdxShape shape(int id) {
    return types.shape(id);
  }

  @Override
  public @Nullable EnumConstant enumConstant(int id) {
    return types.enumConstant(id);
  }

  @Override
  public int define(PdxShape shape) {
    return types.define(shape);
  }

  @Override
  public int define(EnumConstant constant) {
    return types.define(constant);
  }

  @Override
  public Stream<EnumConstant> enumConstants() {
    return types.enumConstants();
  }

  @Override
  public List<PdxShape> versionsOf(String className) {
    return types.versionsOf(className);
  }

  @Override
  public boolean hasTypeOfClass(String className) {
    return types.hasClass(className);
  }

  @Override
  public DescribeKeyClassRequest.Support describeKeyClass(String className) {
    Class<?> type = load(className);
    return new DescribeKeyClassRequest.Support(
        type != null,
        cache.getPdxReadSerialized(),
        type != null
            && (PdxSerializable.class.isAssignableFrom(type)
                || (cache.getPdxSerializer() != null && !type.isRecord())),
        type != null && !Serializable.class.isAssignableFrom(type));
  }

  static @Nullable Class<?> load(String className) {
    try {
      return Class.forName(className, false, ClassPathLoader.getLatestAsClassLoader());
    } catch (ClassNotFoundException | LinkageError missing) {
      return null;
    }
  }

  @Override
  public Fault.Kind classify(RuntimeException failure) {
    for (Throwable cause :
        Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
            .limit(10)
            .toList()) {
      if (cause instanceof LowMemoryException) {
        return Fault.Kind.LOW_MEMORY;
      }
      if (cause instanceof CacheWriterException) {
        return Fault.Kind.BAD_DATA;
      }
      if (cause instanceof CancelException
          || cause instanceof LockServiceDestroyedException
          || cause instanceof RegionDestroyedException
          || cause instanceof PrimaryBucketException
          || cause instanceof ForceReattemptException
          || cause instanceof PartitionOfflineException
          // This one is thrown when, for example, the region is cleared during a read.
          || cause instanceof DiskAccessException
          || cause instanceof AuthenticationExpiredException) {
        return Fault.Kind.TRANSIENT;
      }
    }
    return cache.getCancelCriterion().isCancelInProgress() || Launcher.isReplaced()
        ? Fault.Kind.TRANSIENT
        : Fault.Kind.REFUSED;
  }
}

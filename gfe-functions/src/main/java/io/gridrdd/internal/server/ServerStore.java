package io.gridrdd.internal.server;

import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.TypeLookup;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.DescribeKeyClassRequest;
import io.gridrdd.internal.wire.Fault;
import io.gridrdd.internal.wire.Protocol;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One server's regions and PDX types, as the current caller may see them. */
public interface ServerStore extends TypeLookup {
  /** Returns the name of the calling user, or an empty string on a grid without security. */
  String userName();

  /** Returns the id by which requests address this server. */
  String member();

  /** Passes a request to the member that it names, and returns that member's whole reply. */
  byte[] relay(Protocol.Call call, byte[] request);

  /**
   * Throws a {@code GridPermissionException} unless the caller has this permission on the region.
   */
  void authorize(String region, Access access);

  /**
   * Throws a {@code GridPermissionException} unless the caller may create, alter or drop the
   * region.
   */
  void authorizeManaging(String region);

  @Nullable RegionStore region(String path);

  ClusterStore cluster();

  /** Returns whether the caller may read a region, which need not exist. */
  boolean mayRead(String region);

  /** Returns the paths of the regions on which the caller has this permission. */
  List<String> regionPaths(Access access);

  /** Reserves heap for as long as a call runs. Returns false if there is no room. */
  boolean reserveWorkingMemory(long bytes);

  int socketBufferBytes();

  boolean persistsPdx();

  int define(PdxShape shape);

  int define(EnumConstant constant);

  /** Finds the registered constant with the same class and name, in order to learn its ordinal. */
  default Optional<EnumConstant> constantLike(EnumConstant wanted) {
    return enumConstants()
        .filter(
            constant ->
                constant.className().equals(wanted.className())
                    && constant.name().equals(wanted.name()))
        .findAny();
  }

  Stream<EnumConstant> enumConstants();

  boolean hasTypeOfClass(String className);

  /** Returns every PDX type that is registered for a class. */
  List<PdxShape> versionsOf(String className);

  DescribeKeyClassRequest.Support describeKeyClass(String className);

  /** Returns the kind of fault under which an unexpected exception is reported to the client. */
  Fault.Kind classify(RuntimeException failure);
}

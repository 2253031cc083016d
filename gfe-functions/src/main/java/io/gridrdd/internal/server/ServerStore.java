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
  /** Who is calling; cursors belong to a caller. */
  String userName();

  /** The id of this server, by which requests address it. */
  String member();

  /** Has another member answer a request, and gives its whole reply. */
  byte[] relay(Protocol.Call call, byte[] request);

  /** Throws unless the caller has that right on the region. */
  void authorize(String region, Access access);

  /** Throws unless the caller may change the region itself. */
  void authorizeManaging(String region);

  @Nullable RegionStore region(String path);

  /** The paths of the regions on which the caller has that right. */
  List<String> regionPaths(Access access);

  int socketBufferBytes();

  boolean persistsPdx();

  int define(PdxShape shape);

  int define(EnumConstant constant);

  /** A constant that the grid has stored before; only that tells its ordinal. */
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

  DescribeKeyClassRequest.Support describeKeyClass(String className);

  /** What an unexpected exception means to the client. */
  Fault.Kind classify(RuntimeException failure);
}

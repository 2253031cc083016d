/**
 * Extension points, which GridRDD finds with {@link java.util.ServiceLoader}. Implement {@link
 * io.gridrdd.spi.GridResolver} to decide which grid has a region, or {@link
 * io.gridrdd.spi.DistributedSystemInitializer} to set Geode client properties that have no GridRDD
 * setting.
 */
@NullMarked
package io.gridrdd.spi;

import org.jspecify.annotations.NullMarked;

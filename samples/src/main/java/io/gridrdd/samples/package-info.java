/**
 * Example jobs and extensions.
 *
 * <p>Start with {@link io.gridrdd.samples.SpendJob}, a short batch job whose tests show both the
 * in-memory grid and mocks. The script {@code samples/run} calls {@link io.gridrdd.samples.Main},
 * which runs one of three samples: {@code TpchSample} (the RDD API), {@code QuickStartSample} (a
 * region as an SQL table) or {@code TablesSample} (the catalog).
 *
 * <p>{@link io.gridrdd.samples.ArchiveResolver}, {@link
 * io.gridrdd.samples.PropertiesFileInitializer} and {@link io.gridrdd.samples.PrefixedKeysExecutor}
 * each implement one of the extension points in {@code io.gridrdd.spi}.
 */
@NullMarked
package io.gridrdd.samples;

import org.jspecify.annotations.NullMarked;

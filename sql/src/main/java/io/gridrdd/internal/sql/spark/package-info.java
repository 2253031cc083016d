/**
 * Calls into Spark for which it has no public interface. They are kept together to ease upgrades.
 */
@NullMarked
package io.gridrdd.internal.sql.spark;

import org.jspecify.annotations.NullMarked;

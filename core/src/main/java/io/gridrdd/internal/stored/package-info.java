/**
 * Reads and writes keys and values in Geode's stored form, without Geode and without the user's
 * classes. {@link io.gridrdd.internal.stored.ValueReader} is the place to start.
 *
 * <p>To support another stored type, add its code to {@link io.gridrdd.internal.stored.DsCode},
 * read it in {@code ValueReader}, and name its class in {@link
 * io.gridrdd.internal.stored.StoredClass}. If it is a scalar, also list it in {@code DsCode.isLeaf}
 * and write it in {@link io.gridrdd.internal.stored.ScalarWriter}. The bytes must be those that
 * Geode itself writes.
 */
@NullMarked
package io.gridrdd.internal.stored;

import org.jspecify.annotations.NullMarked;

/** Extension points, found with {@link java.util.ServiceLoader}. */
@NullMarked
package io.gridrdd.spi;

import org.jspecify.annotations.NullMarked;

/** Jobs that show the API. Run them with {@code samples/run}. */
@NullMarked
package io.gridrdd.samples;

import org.jspecify.annotations.NullMarked;

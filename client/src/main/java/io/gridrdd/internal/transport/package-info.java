/** Gets bytes to a server and back. */
@NullMarked
package io.gridrdd.internal.transport;

import org.jspecify.annotations.NullMarked;

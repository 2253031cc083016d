/** The requests and replies that clients and servers exchange as byte arrays. */
@NullMarked
package io.gridrdd.internal.wire;

import org.jspecify.annotations.NullMarked;

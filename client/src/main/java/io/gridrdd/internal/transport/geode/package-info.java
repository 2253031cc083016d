/** The only client-side code that touches Geode's client. It runs in a class loader of its own. */
@NullMarked
package io.gridrdd.internal.transport.geode;

import org.jspecify.annotations.NullMarked;

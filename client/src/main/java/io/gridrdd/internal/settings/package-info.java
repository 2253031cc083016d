/** Every setting, declared once, and its value for a grid and a call. */
@NullMarked
package io.gridrdd.internal.settings;

import org.jspecify.annotations.NullMarked;

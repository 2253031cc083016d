/**
 * Reads a class's compiled code, without running it, to learn which values it passes on unchanged.
 * Whatever is not understood counts as changed, which makes a read slower but never wrong.
 */
@NullMarked
package io.gridrdd.internal.bytecode;

import org.jspecify.annotations.NullMarked;

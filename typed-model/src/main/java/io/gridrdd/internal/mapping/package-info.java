/**
 * Converts users' Java objects to and from the bytes that Geode stores.
 *
 * <p>{@code ObjectWriter} writes objects, and {@code ValueMapper} reads them. {@code ClassModel}
 * describes a user's class, and {@code ClassToTypeNode} describes it for SQL. All four follow the
 * table of types in {@code JavaTypes}.
 *
 * <p>To support a new Java type:
 *
 * <ol>
 *   <li>Add a {@code TypeRule} to {@code JavaTypes.jdkRules}, or to {@code JodaTypes}, {@code
 *       GuavaTypes} or {@code ScalaTypes}. The first rule that matches a class applies, so put a
 *       subclass before its superclass. Conditions and tables need no change.
 *   <li>For a new library, add a class like {@code JodaTypes} and list it in {@code
 *       JavaTypes.BUILT_IN}. Add its package to {@code UserClasses.isJodaOrGuava}, so that its
 *       private fields are never shown.
 *   <li>Add the type to the table in docs/types.md, and a value of it to {@code JavaTypesTest}.
 * </ol>
 */
@NullMarked
package io.gridrdd.internal.mapping;

import org.jspecify.annotations.NullMarked;

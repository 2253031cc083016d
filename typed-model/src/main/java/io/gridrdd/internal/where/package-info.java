/**
 * Compiles the text of a condition, as given to {@code gridSql} or {@code where}, into the {@code
 * Condition} that servers and executors evaluate. docs/where.md describes the language.
 *
 * <p>{@code Where.parse} is the entry point. {@code WhereSyntax} parses the text, and {@code
 * ConditionCompiler} translates the result. {@code EntryType} checks field paths against the user's
 * classes, and {@code Binding} checks literals and parameters against those fields.
 *
 * <p>To add syntax:
 *
 * <ol>
 *   <li>Add any new keyword to {@code WhereSyntax.KEYWORDS}, or it is taken for a field name.
 *   <li>Translate the parser's node in {@code ConditionCompiler.condition}, or in {@code Literals}
 *       if it is a literal. If existing conditions can express it, as they do BETWEEN, servers need
 *       no change.
 *   <li>Otherwise, add a case to {@code Condition} in the core module, and to {@code
 *       Where.substitute}.
 *   <li>Describe it in docs/where.md, and add examples to {@code WhereTest}.
 * </ol>
 */
@NullMarked
package io.gridrdd.internal.where;

import org.jspecify.annotations.NullMarked;

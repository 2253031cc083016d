package io.gridrdd.internal.bytecode;

/**
 * Where a value in a method has come from.
 *
 * @param name the name of the input that it concerns, or the text of a constant
 */
record Origin(Kind kind, String name) {
  static final Origin THIS = new Origin(Kind.THIS, "");
  static final Origin READER = new Origin(Kind.READER, "");
  static final Origin OTHER = new Origin(Kind.OTHER, "");

  enum Kind {
    /** The object whose method runs. */
    THIS,
    /** The PdxReader that fromData is given. */
    READER,
    /** A constructor's argument, a stored field, or a field as it was before a getter ran. */
    INPUT,
    /** The reader's answer to whether it has an input. */
    PRESENCE,
    TEXT,
    OTHER
  }

  static Origin input(String name) {
    return new Origin(Kind.INPUT, name);
  }
}

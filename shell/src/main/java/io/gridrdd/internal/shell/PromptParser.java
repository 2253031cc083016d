package io.gridrdd.internal.shell;

import java.util.List;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.impl.DefaultParser;

/** Tells JLine when the input is ready to run, and which word to complete. */
final class PromptParser extends DefaultParser {
  private static final String DELIMITERS = ",();=";

  PromptParser() {
    // Turns off JLine's handling of quotes and escapes, which follows a Unix shell's rules and not
    // SQL's.
    setQuoteChars(new char[0]);
    setEscapeChars(new char[0]);
  }

  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE && !isReady(new Script(line))) {
      throw new EOFError(-1, cursor, "The statement has no semicolon yet");
    }
    return super.parse(line, cursor, context);
  }

  private static boolean isReady(Script script) {
    List<Statement> statements = script.statements();
    return script.isComplete() || statements.get(statements.size() - 1).isExit();
  }

  @Override
  public boolean isDelimiterChar(CharSequence buffer, int position) {
    return super.isDelimiterChar(buffer, position)
        || DELIMITERS.indexOf(buffer.charAt(position)) >= 0;
  }
}

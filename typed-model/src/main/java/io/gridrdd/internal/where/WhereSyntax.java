package io.gridrdd.internal.where;

import io.gridrdd.GridException;
import io.gridrdd.internal.stored.Limits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.parser.CCJSqlParser;
import net.sf.jsqlparser.parser.CCJSqlParserConstants;
import net.sf.jsqlparser.parser.CCJSqlParserTokenManager;
import net.sf.jsqlparser.parser.CCJSqlParserUtil;
import net.sf.jsqlparser.parser.ParseException;
import net.sf.jsqlparser.parser.Token;
import net.sf.jsqlparser.parser.TokenMgrException;

/**
 * Runs JSqlParser on a condition. It enforces the limits on length and depth, lets fields have the
 * names of SQL's reserved words, and reports syntax errors with their position.
 */
final class WhereSyntax {

  private static final Pattern WORD = Pattern.compile("[\\p{L}_$][\\p{L}\\p{N}_$]*");
  private static final Set<String> KEYWORDS =
      Set.of("and", "or", "not", "in", "between", "like", "escape", "is", "null", "true", "false");
  private static final Set<String> LITERAL_TYPES = Set.of("date", "time", "timestamp");
  private static final Set<String> EXPECTS_OPERAND =
      Set.of(
          "and", "or", "not", "in", "between", "like", "escape", "is", "=", "<>", "!=", "<", "<=",
          ">", ">=", ",", ".");

  private final String text;

  private WhereSyntax(String text) {
    this.text = text;
  }

  static Expression parse(String text) {
    Limits.check(
        "The length of a condition",
        text.length(),
        Limits.CONDITION_CHARACTERS,
        "Bind long lists as one collection, with IN ?.");
    if (text.isBlank()) {
      throw new GridException(
          "The condition is empty. Write one, or use gridRdd to read every entry.");
    }
    return new WhereSyntax(text).parse();
  }

  private Expression parse() {
    CCJSqlParser parser = CCJSqlParserUtil.newParser(text);
    List<Token> tokens = lex(parser.token_source);
    checkStructure(tokens);
    quoteNames(tokens);
    Iterator<Token> next = tokens.iterator();
    Token end = tokens.get(tokens.size() - 1);
    CCJSqlParserTokenManager replay =
        new CCJSqlParserTokenManager(null) {
          @Override
          public Token getNextToken() {
            return next.hasNext() ? next.next() : Token.newToken(end.kind, end.image);
          }
        };
    parser.ReInit(replay);
    try {
      Expression expression = parser.Expression();
      Token rest = parser.getNextToken();
      if (rest.kind != CCJSqlParserConstants.EOF) {
        throw unexpected(rest);
      }
      return expression;
    } catch (ParseException e) {
      throw unexpected(
          e.currentToken == null || e.currentToken.next == null
              ? parser.getToken(1)
              : e.currentToken.next);
    }
  }

  private List<Token> lex(CCJSqlParserTokenManager lexer) {
    List<Token> tokens = new ArrayList<>();
    try {
      do {
        tokens.add(lexer.getNextToken());
      } while (tokens.get(tokens.size() - 1).kind != CCJSqlParserConstants.EOF);
    } catch (TokenMgrException e) {
      Token last = tokens.isEmpty() ? null : tokens.get(tokens.size() - 1);
      String rest = text.substring(last == null ? 0 : position(last.endLine, last.endColumn));
      throw error(
          text.length() - rest.stripLeading().length() + 1,
          "a quote is not closed, or a character is not allowed");
    }
    return tokens;
  }

  /**
   * Checks brackets, nesting depth and missing operands before parsing. The parser backtracks, so
   * it would report these at the outermost parenthesis, or take too long to report them at all.
   */
  private void checkStructure(List<Token> tokens) {
    Deque<Token> open = new ArrayDeque<>();
    Token previous = null;
    for (Token token : tokens) {
      boolean closes = token.image.equals(")") || token.image.equals("]");
      boolean endsTerm =
          closes
              || token.kind == CCJSqlParserConstants.EOF
              || lower(token).equals("and")
              || lower(token).equals("or");
      if ((closes && open.poll() == null)
          || (endsTerm && previous != null && EXPECTS_OPERAND.contains(lower(previous)))) {
        throw unexpected(token);
      }
      if (token.image.equals("(") || token.image.equals("[")) {
        open.push(token);
      }
      if (open.size() > Limits.CONDITION_DEPTH) {
        throw tooDeep();
      }
      previous = token;
    }
    if (!open.isEmpty()) {
      throw error(
          position(open.peek().beginLine, open.peek().beginColumn),
          "this " + open.peek().image + " is not closed");
    }
  }

  /**
   * Puts backticks around every word that is not one of our keywords. SQL reserves hundreds of
   * words, such as day, from and order, that people use as field names.
   */
  private static void quoteNames(List<Token> tokens) {
    for (int i = 0; i < tokens.size() - 1; i++) {
      Token token = tokens.get(i);
      boolean isKeyword =
          (KEYWORDS.contains(lower(token)) && (i == 0 || !tokens.get(i - 1).image.equals(".")))
              || (LITERAL_TYPES.contains(lower(token)) && tokens.get(i + 1).image.startsWith("'"));
      if (!isKeyword && WORD.matcher(token.image).matches()) {
        token.kind = CCJSqlParserConstants.S_QUOTED_IDENTIFIER;
        token.image = '`' + token.image + '`';
      }
    }
  }

  private static String lower(Token token) {
    return token.image.toLowerCase(Locale.ROOT);
  }

  /** Removes the backticks that {@link #quoteNames} added, to show text as the user wrote it. */
  static String asWritten(String parsed) {
    return parsed.replaceAll("`(" + WORD + ")`", "$1");
  }

  static GridException tooDeep() {
    return new GridException(
        "The condition nests deeper than the limit of " + Limits.CONDITION_DEPTH + ". Flatten it.");
  }

  private GridException unexpected(Token token) {
    return token.kind == CCJSqlParserConstants.EOF
        ? error(text.length() + 1, "the condition ends too early")
        : error(
            position(token.beginLine, token.beginColumn),
            asWritten(token.image)
                + " is unexpected there, or what follows it is. Write the condition as in SQL, such"
                + " as a = 1 OR b <> 'x'");
  }

  private int position(int line, int column) {
    int start = 0;
    for (int i = 1; i < line; i++) {
      start = text.indexOf('\n', start) + 1;
    }
    return start + column;
  }

  private GridException error(int position, String why) {
    return new GridException(
        "Syntax error at position " + position + " of " + Where.quote(text) + ": " + why + ".");
  }
}

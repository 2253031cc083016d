package io.gridrdd.internal.shell;

import com.google.common.base.Throwables;
import io.gridrdd.GridException;
import io.gridrdd.internal.settings.Secrets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;

/** Turns a statement's failure into a few lines, with no stack trace and no query plan. */
final class ErrorText {
  private static final Pattern STACK_TRACE =
      Pattern.compile("\\R\\s+at \\S+\\(|\\RDriver stacktrace:");
  private static final Pattern QUOTED_STATEMENT = Pattern.compile("\\R+== SQL");

  private ErrorText() {}

  static String of(Throwable failure, Statement statement) {
    String text = describe(Throwables.getCausalChain(failure));
    return Secrets.areSuggestedBy(statement.text()) ? before(QUOTED_STATEMENT, text) : text;
  }

  private static String describe(List<Throwable> causes) {
    for (Throwable cause : causes) {
      if (cause instanceof GridException) {
        return messageOf(cause);
      }
    }
    // Skips the outer exceptions whose messages repeat their causes, such as Spark's exception for
    // a failed job. They are only wrappers, and the cause says what went wrong.
    int first = 0;
    while (first + 1 < causes.size()
        && !(causes.get(first) instanceof AnalysisException)
        && String.valueOf(causes.get(first).getMessage())
            .contains(causes.get(first + 1).toString())) {
      first++;
    }
    String message = messageOf(causes.get(first));
    String root = messageOf(causes.get(causes.size() - 1));
    return message.contains(root) ? message : message + "\nCaused by: " + root;
  }

  private static String messageOf(Throwable failure) {
    if (failure instanceof AnalysisException analysis) {
      return analysis.getSimpleMessage().strip();
    }
    boolean explainsItself = failure instanceof GridException || failure instanceof SparkThrowable;
    String message = failure.getMessage();
    return before(STACK_TRACE, explainsItself && message != null ? message : failure.toString());
  }

  private static String before(Pattern pattern, String text) {
    Matcher match = pattern.matcher(text);
    return (match.find() ? text.substring(0, match.start()) : text).strip();
  }
}

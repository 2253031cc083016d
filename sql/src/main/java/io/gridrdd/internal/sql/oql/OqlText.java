package io.gridrdd.internal.sql.oql;

import io.gridrdd.GridException;
import io.gridrdd.internal.sql.schema.TableColumns;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the client needs to know about an OQL query before a server parses it.
 *
 * @param region the first region that the query names
 * @param isPerEntry whether each result depends on one entry only, so that the query can run bucket
 *     by bucket; false when in doubt
 * @param singleColumn the column name to use if the results are single values
 */
record OqlText(String region, boolean isPerEntry, String singleColumn) {
  private static final Pattern LITERALS_AND_COMMENTS =
      Pattern.compile("(/'[^']*')|'(?:[^']++|'')*+'|/\\*.*?\\*/|--[^\\n]*", Pattern.DOTALL);
  private static final String PATH = "((?:/(?:'[^']+'|[\\w#@:+-]+))+)";
  private static final Pattern REGION = Pattern.compile("(?i)(?:^|\\bfrom|\\bin|[,(])\\s*" + PATH);
  private static final Pattern PER_ENTRY =
      Pattern.compile(
          "(?is)\\s*select\\s[^/]*\\sfrom\\s+"
              + PATH
              + "(\\.(entries|entrySet|keys|keySet|values))?([\\s,][^/]*)?");
  private static final Pattern ACROSS_ENTRIES =
      Pattern.compile(
          "(?is)\\b(distinct|order|group|limit|count|sum|avg|min|max)\\b|\\bselect\\b.*\\bselect\\b|\\b(from|in)\\s+\\$");
  private static final Pattern LAST_NAME =
      Pattern.compile(
          "(?is)^\\s*select\\s.*?(?:\\.|\\sas\\s+|(?<=select\\s|distinct\\s))(\\w+)\\s+from\\b");

  static OqlText of(String query) {
    String bare =
        LITERALS_AND_COMMENTS
            .matcher(query)
            .replaceAll(found -> found.group(1) == null ? " " : "$1");
    Matcher region = REGION.matcher(bare);
    if (!region.find()) {
      throw new GridException(
          "The query names no region. Write its path with a slash, as in SELECT * FROM /orders.");
    }
    Matcher name = LAST_NAME.matcher(bare);
    return new OqlText(
        region.group(1).replace("'", ""),
        PER_ENTRY.matcher(bare).matches() && !ACROSS_ENTRIES.matcher(bare).find(),
        name.find() ? name.group(1) : TableColumns.VALUE);
  }
}

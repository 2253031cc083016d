package io.gridrdd.internal.sql.extension;

import io.gridrdd.GridException;
import io.gridrdd.internal.sql.catalog.TableDeclaration;
import io.gridrdd.internal.sql.plan.PlanTraversal;
import io.gridrdd.internal.sql.table.TableOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.parser.ParserInterface;

/**
 * Rewrites SnappyData's statements about a grid's tables into equivalent statements that Spark can
 * parse.
 */
record TableSyntax(Tokens tokens, SessionNames names, ParserInterface parser) {
  String toSparkSql() throws ParseException {
    int afterCreate = tokens.skip(tokens.skip(0, "CREATE"), "OR");
    int table = tokens.skip(tokens.skip(afterCreate, "REPLACE"), "EXTERNAL");
    int explained =
        !tokens.is(0, "EXPLAIN")
            ? 0
            : tokens.isAny(1, "EXTENDED", "FORMATTED", "COST", "CODEGEN") ? 2 : 1;
    if (tokens.is(explained, "PUT", "INTO")) {
      rewritePut(explained);
    } else if (tokens.is(0, "ALTER", "TABLE")) {
      int end = tokens.afterName(2);
      if (tokens.is(end, "ADD") && gridNameAt(2).isPresent()) {
        rewriteTypes(end, tokens.size());
      }
    } else if (table > 0 && tokens.is(table, "TABLE")) {
      rewriteCreate(table);
    }
    return tokens.toSql();
  }

  private List<String> nameAt(int position) throws ParseException {
    return PlanTraversal.listOf(
        parser.parseMultipartIdentifier(tokens.originalText(position, tokens.afterName(position))));
  }

  /**
   * Resolves the name at a position, if it belongs to a GridRDD catalog. Returns nothing for a name
   * that only Spark can evaluate, such as IDENTIFIER(...).
   */
  private Optional<GridName> gridNameAt(int position) {
    try {
      return tokens.is(position, "IDENTIFIER", "(")
          ? Optional.empty()
          : names.inGrid(nameAt(position));
    } catch (ParseException leftToSpark) {
      return Optional.empty();
    }
  }

  private void rewritePut(int putWord) {
    int name = tokens.skip(putWord + 2, "TABLE");
    if (gridNameAt(name).isEmpty()) {
      throw new GridException(
          "Cannot PUT INTO "
              + tokens.originalText(name, tokens.afterName(name))
              + ": it is not in GridRDD's catalog. Name it as grid.<table>, or use INSERT INTO.");
    }
    if (gridNameAt(name)
        .filter(table -> table.tables().storesColumns(table.identifier()))
        .isPresent()) {
      throw new GridException(
          "Cannot PUT INTO "
              + tokens.originalText(name, tokens.afterName(name))
              + ": a column table has no key by which to replace rows. Use INSERT INTO or MERGE.");
    }
    tokens.replace(putWord, putWord + 1, "INSERT");
  }

  private void rewriteCreate(int tableWord) throws ParseException {
    int name = tokens.skip(tableWord + 1, "IF", "NOT", "EXISTS");
    int afterName = tokens.afterName(name);
    Optional<GridName> target = gridNameAt(name);
    boolean isExternal = tokens.is(tableWord - 1, "EXTERNAL");

    if (target.isEmpty()) {
      if (isExternal && tokens.is(tokens.find(afterName, "USING"), "USING", "GEMFIRE")) {
        tokens.replace(tableWord - 1, tableWord, "");
      }
    } else if (tokens.is(afterName, "LIKE")) {
      rewriteLike(target.get(), afterName);
    } else if (tokens.is(afterName, "(")
        && !tokens.isAny(afterName + 1, "SELECT", "WITH", "VALUES", "FROM", "TABLE", "(")) {
      int afterColumns = tokens.afterBrackets(afterName);
      rewriteTypes(afterName, afterColumns);
      List<String> key = takePrimaryKey(afterName + 1, afterColumns - 1);
      if (!key.isEmpty()) {
        addOption(afterColumns, TableOptions.PRIMARY_KEY, String.join(",", key));
      }
    }
  }

  /**
   * Rewrites CREATE TABLE ... LIKE. If the model table is in the same catalog, the new table copies
   * its columns, key and options. From any other table or view, only the columns are copied.
   */
  private void rewriteLike(GridName target, int likeWord) throws ParseException {
    int end = tokens.afterName(likeWord + 1);
    List<String> model = nameAt(likeWord + 1);
    Optional<GridName> sibling =
        names
            .relationInGrid(model)
            .filter(
                name ->
                    name.tables().equals(target.tables())
                        && name.tables().exists(name.identifier()));
    if (sibling.isPresent()) {
      tokens.replace(likeWord, end, "");
      addOption(end, TableDeclaration.LIKE, sibling.get().path());
    } else {
      tokens.replace(
          likeWord, end, "(" + names.spark().table(GridName.toSql(model)).schema().toDDL() + ")");
    }
  }

  /**
   * Replaces the types CLOB and BLOB with STRING and BINARY. These words are taken as types only
   * after a column's name or inside angle brackets. Elsewhere they are ordinary names.
   */
  private void rewriteTypes(int from, int to) {
    for (int position = from; position < to; position++) {
      boolean followsAName =
          tokens.isAny(position - 2, "(", ",", "<", "ADD", "COLUMN")
              && !tokens.isAny(position - 1, "(", ",", "COLUMN", "AFTER");
      if (tokens.isAny(position, "CLOB", "BLOB")
          && (followsAName || tokens.is(position - 1, ":") || tokens.is(position + 1, ">"))) {
        int end = tokens.is(position + 1, "(") ? tokens.afterBrackets(position + 1) : position + 1;
        tokens.replace(position, end, tokens.is(position, "CLOB") ? "STRING" : "BINARY");
      }
    }
  }

  /** Removes the PRIMARY KEY clause from a list of columns, and returns the key's columns. */
  private List<String> takePrimaryKey(int from, int to) throws ParseException {
    List<String> key = new ArrayList<>();
    int definition = from;
    int typeDepth = 0;
    for (int position = from; position < to; position = tokens.next(position)) {
      if (tokens.is(position, "<") && tokens.isAny(position - 1, "ARRAY", "MAP", "STRUCT")) {
        typeDepth++;
      } else if (tokens.is(position, ">") && typeDepth > 0) {
        typeDepth--;
      } else if (tokens.is(position, ",") && typeDepth == 0) {
        definition = position + 1;
      } else if (tokens.is(position, "PRIMARY", "KEY")) {
        if (!key.isEmpty()) {
          throw new GridException(
              "A table can have only one PRIMARY KEY clause. For a key of several columns, write"
                  + " PRIMARY KEY (a, b) after the columns.");
        }
        key.addAll(
            tokens.is(position + 2, "(")
                ? takeTableClause(definition, position + 2)
                : takeColumnClause(definition, position));
      }
    }
    return key;
  }

  private List<String> takeColumnClause(int definition, int primaryWord) throws ParseException {
    tokens.replace(
        tokens.is(primaryWord - 2, "CONSTRAINT") ? primaryWord - 2 : primaryWord,
        primaryWord + 2,
        "");
    return nameAt(definition);
  }

  private List<String> takeTableClause(int definition, int open) throws ParseException {
    int end = tokens.afterBrackets(open);
    if (tokens.is(definition - 1, ",")) {
      tokens.replace(definition - 1, end, "");
    } else {
      tokens.replace(definition, tokens.skip(end, ","), "");
    }
    List<String> columns = new ArrayList<>();
    for (int position = open + 1;
        position < end - 1;
        position = tokens.find(position, ",", ")") + 1) {
      columns.addAll(nameAt(position));
    }
    return columns;
  }

  /**
   * Adds an option to the OPTIONS clause, and creates that clause if the statement lacks it.
   *
   * @param clauses the position where the clauses after the table's columns start
   */
  private void addOption(int clauses, String name, String value) {
    String option = literal(name) + " " + literal(value);
    int options = tokens.find(clauses, "OPTIONS", "AS");
    if (tokens.is(options, "OPTIONS", "(")) {
      tokens.append(options + 1, option + ", ");
    } else {
      int last = tokens.is(clauses, "USING") ? tokens.afterName(clauses + 1) - 1 : clauses - 1;
      tokens.append(last, " OPTIONS (" + option + ")");
    }
  }

  static String literal(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
  }
}

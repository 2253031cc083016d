package io.gridrdd.it.extension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The statements and calls of SnappyData's programming guide and JDBC extension, or their
 * replacements. Those about streams are in {@link StreamTableContract}.
 */
interface ProgrammingGuideContract extends ExtensionFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "CREATE TABLE tableName (Col1 INT NOT NULL PRIMARY KEY, Col2 INT, Col3 INT)\n"
            + " USING row options(BUCKETS '5')",
        "CREATE TABLE tableName (Col1 char(25), Col2 varchar(100)) using row;",
        "CREATE TABLE tableName (Col1 INT, Col2 CLOB, Col3 STRING, Col4 STRING);",
        "CREATE TABLE IF NOT EXISTS tableName (Col1 INT NOT NULL PRIMARY KEY) USING row OPTIONS"
            + " (PARTITION_BY 'PRIMARY KEY', BUCKETS '5', REDUNDANCY '1', EVICTION_BY 'LRUCOUNT"
            + " 200', DISKSTORE '', EXPIRE '600')",
        "CREATE TABLE tableName (col1 INT , col2 Array<Decimal>, col3 Map<Timestamp, Struct<x: Int,"
            + " y: String, z: Decimal(10,5)>>, col6 Struct<a: Int, b: String, c: Decimal(10,5)>)"
            + " USING column options(BUCKETS '5')",
        "CREATE TABLE tableName (Col1 INT ,Col2 INT, Col3 INT) USING column options(BUCKETS '5')",
        "create table tableName (col1 long, data string) using column"
      })
  default void eachTableOfTheGuideIsCreatedAndHoldsARow(String statement) {
    sql("DROP TABLE IF EXISTS tableName");
    sql(statement);
    List<String> values =
        new ArrayList<>(Collections.nCopies(session().table("tableName").columns().length, "null"));
    values.set(0, "1");
    sql("insert into tableName values (%s)", String.join(", ", values));
    assertThat(rows("SELECT * FROM tableName --+ columnsAsClob(*)"))
        .singleElement()
        .asString()
        .startsWith("1");
    sql("DROP TABLE tableName");
  }

  @Test
  default void eachFormOfDmlRuns() {
    String table = newName();
    sql("CREATE TABLE %s (x INT NOT NULL PRIMARY KEY, y INT) USING row", table);
    sql("INSERT INTO TABLE %s VALUES (9, 9) ;", table);
    sql("INSERT OVERWRITE TABLE %s SELECT id, id FROM range(2);", table);
    sql("INSERT INTO TABLE %s SELECT x + 2, y FROM %<s;", table);
    sql("UPDATE %s SET y = 7 WHERE x = 3", table);
    sql("PUT INTO %s (x, y) VALUES (0, 5)", table);
    sql("DELETE FROM %s WHERE x = 1", table);
    assertThat(rows("select x, sum(y), max(y) from %s group by x order by x", table))
        .containsExactly("0,5,5", "2,0,0", "3,7,7");
    sql("TRUNCATE TABLE %s;", table);
    assertThat(rows("select count(*) from %s", table)).containsExactly("0");
  }

  @Test
  default void aRowTableIsCreatedFilledAndChangedThroughTheApi() {
    Dataset<Row> data =
        sql("select * from values (1, 2, 3), (7, 8, 9), (9, 2, 3) t(COL1, COL2, COL3)");
    sql("DROP TABLE IF EXISTS ROW_TABLE");
    session().catalog().createTable("ROW_TABLE", "row", data.schema(), Map.of("BUCKETS", "5"));
    data.write().insertInto("ROW_TABLE");
    sql("UPDATE ROW_TABLE SET COL3 = 99 WHERE COL3 = 3");
    sql("UPDATE ROW_TABLE SET COL1 = 100 WHERE COL3 = 99");
    assertThat(rows("select * from ROW_TABLE")).containsExactly("100,2,99", "100,2,99", "7,8,9");
    sql("DROP TABLE ROW_TABLE");
  }

  @Test
  default void aColumnTableIsCreatedAndFilledThroughTheApiAndTakesNoPut() {
    Dataset<Row> data = sql("select * from values (1, 2, 3), (7, 8, 9) t(col1, col2, col3)");
    session()
        .catalog()
        .createTable("COLUMN_TABLE", "column", data.schema(), Map.of("BUCKETS", "2"));
    data.write().insertInto("COLUMN_TABLE");
    data.write().format("column").mode("append").saveAsTable("COLUMN_TABLE");
    assertThat(rows("SELECT col1 FROM COLUMN_TABLE")).containsExactly("1", "1", "7", "7");
    assertThatThrownBy(() -> sql("PUT INTO COLUMN_TABLE VALUES (1, 2, 3)"))
        .hasMessageContaining("Use INSERT INTO or MERGE");
    assertThatThrownBy(() -> sql("CREATE TABLE keyed (a INT NOT NULL PRIMARY KEY) USING column"))
        .hasMessageContaining("no primary key");
    sql("DROP TABLE COLUMN_TABLE");
  }

  @Test
  default void aFunctionIsCreatedUsedAndDropped(@TempDir Path folder) throws IOException {
    // Like the guide's Scala class, whose result is an Int, this does not show its result's class.
    Path jar =
        ExtensionFixture.jarOf(
            folder,
            "some.pack.StringLengthUDF",
            """
            package some.pack;
            public class StringLengthUDF implements org.apache.spark.sql.api.java.UDF1<String, Object> {
              public Object call(String text) { return text.length(); }
            }
            """);
    sql(
        "CREATE FUNCTION APP.strnglen AS some.pack.StringLengthUDF RETURNS Integer USING JAR '%s'",
        jar);
    assertThat(rows("select strnglen(value_column) from %s", regionOf("abc"))).containsExactly("3");
    sql("DROP FUNCTION IF EXISTS app.strnglen");
    sql("DROP FUNCTION IF EXISTS app.strnglen");
    assertThat(rows("show user functions like '*strnglen'")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "call sqlj.install_jar('/path_to_jar/procs.jar', 'APP.custom_procs', 0);",
        "CALL sqlj.replace_jar('/path_to_jar/newprocs.jar', 'APP.custom_procs')",
        "CALL SQLJ.REMOVE_JAR('APP.custom_procs', 0)",
        "connect client 'localhost:1527';",
        "show connections;",
        "show members;",
        "select id, kind, status, host, port from sys.members;",
        "run 'create_and_load_row_table.sql';"
      })
  default void whatStillDiffersFailsAndIsOnTheMigrationPage(String statement) throws IOException {
    assertThatThrownBy(() -> sql(statement)).isInstanceOf(AnalysisException.class);
    String name =
        statement.replaceFirst("(?i)^call |^select .* from ", "").replaceFirst(" ?[(';].*", "");
    assertThat(Files.readString(Path.of("../docs/migrating.md"))).containsIgnoringCase("`" + name);
  }
}

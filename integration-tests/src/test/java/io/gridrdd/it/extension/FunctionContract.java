package io.gridrdd.it.extension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.expressions.MutableAggregationBuffer;
import org.apache.spark.sql.expressions.UserDefinedAggregateFunction;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

interface FunctionContract extends ExtensionFixture {
  private static Path jarThatAdds(Path folder, int amount) throws IOException {
    return ExtensionFixture.jarOf(
        folder,
        "acme.Add",
        """
        package acme;
        public class Add implements org.apache.spark.sql.api.java.UDF1<Long, Long> {
          public Long call(Long n) { return n == null ? null : n + %d; }
        }
        """
            .formatted(amount));
  }

  @Test
  default void anotherApplicationCallsAFunctionEvenWithoutTheExtensions(@TempDir Path folder)
      throws IOException {
    String function = newName();
    sql(
        "create function %s as acme.Add returns long using jar '%s'",
        function, jarThatAdds(folder, 1));
    sql("create view %s_view as select %<s(1) n", function);
    assertThat(rows(sessionWithCatalog("main").table(function + "_view"))).containsExactly("2");
    assertThat(rows("show user functions like '*%s'", function))
        .singleElement()
        .asString()
        .endsWith(function);
    SparkSession plain = plainSession();
    assertThat(
            rows(plain.sql("select grid.%s(n) from values (1), (null) t(n)".formatted(function))))
        .containsExactly("2", "null");
    sql("drop function %s", function);
    assertThatThrownBy(() -> sql("select %s(1)", function))
        .hasMessageContaining("UNRESOLVED_ROUTINE");
  }

  @Test
  default void aChangedJarRunsOnlyAfterTheFunctionIsCreatedAgain(@TempDir Path folder)
      throws IOException {
    String function = newName();
    sql("create function %s as 'acme.Add' using jar '%s'", function, jarThatAdds(folder, 1));
    assertThat(rows("select %s(1)", function)).containsExactly("2");
    Path changed = jarThatAdds(folder, 10);
    assertThatThrownBy(() -> sql("select %s(1)", function)).hasMessageContaining("has changed");
    sql(
        "create or replace function %s as acme.Add returns bigint using jar '%s'",
        function, changed);
    assertThat(rows("select %s(1)", function)).containsExactly("11");
  }

  /** Spark's classes for dates depend on a setting, and a bare DECIMAL of Spark's would round. */
  class YearsThird implements UDF1<LocalDate, BigDecimal> {
    @Override
    public BigDecimal call(LocalDate day) {
      return BigDecimal.valueOf(day.getYear()).divide(BigDecimal.valueOf(3), 2, RoundingMode.DOWN);
    }
  }

  @Test
  default void aFunctionGetsAndGivesTheClassesThatItDeclares() {
    String function = newName();
    sql("create function %s as %s returns decimal", function, YearsThird.class.getName());
    assertThat(rows("select %s(date'2000-01-01')", function))
        .containsExactly("666.660000000000000000");
    sql(
        "create or replace function %s as %s returns decimal(3, 2)",
        function, YearsThird.class.getName());
    assertThatThrownBy(() -> rows("select %s(date'2000-01-01')", function))
        .hasStackTraceContaining("666.66");
  }

  @SuppressWarnings("deprecation")
  class Product extends UserDefinedAggregateFunction {
    @Override
    public StructType inputSchema() {
      return StructType.fromDDL("n bigint");
    }

    @Override
    public StructType bufferSchema() {
      return inputSchema();
    }

    @Override
    public DataType dataType() {
      return DataTypes.LongType;
    }

    @Override
    public boolean deterministic() {
      return true;
    }

    @Override
    public void initialize(MutableAggregationBuffer buffer) {
      buffer.update(0, 1L);
    }

    @Override
    public void update(MutableAggregationBuffer buffer, Row input) {
      buffer.update(0, buffer.getLong(0) * input.getLong(0));
    }

    @Override
    public void merge(MutableAggregationBuffer buffer, Row other) {
      update(buffer, other);
    }

    @Override
    public Object evaluate(Row buffer) {
      return buffer.getLong(0);
    }
  }

  @Test
  default void anAggregateFunctionIsMergedOverPartitions() {
    String function = newName();
    sql("create function %s as %s returns long", function, Product.class.getName());
    assertThat(rows("select id > 3, %s(id) from range(1, 7, 1, 3) group by 1", function))
        .containsExactly("false,6", "true,120");
  }

  @Test
  default void aBadFunctionOrCallSaysWhy(@TempDir Path folder) throws IOException {
    String function = newName();
    String jar = " using jar '" + jarThatAdds(folder, 1) + "'";
    sql("create function %s as acme.Add returns long%s", function, jar);
    Map.of(
            "select #(1.5)",
            "Cast it",
            "select #(1, 2)",
            "takes 1 arguments",
            "create function # as acme.Add returns long" + jar,
            "it exists",
            "create function #_2 as acme.Add returns int" + jar,
            "returns BIGINT",
            "create function #_2 as acme.Ad returns long" + jar,
            "Cannot load class acme.Ad",
            "create function #_2 as java.lang.String returns long",
            "is no function",
            "create function #_2 as acme.Add returns long using jar 'none.jar'",
            "Cannot read the jar",
            "create function upper as acme.Add returns long" + jar,
            "built-in",
            "drop function #_2",
            "there is none")
        .forEach(
            (statement, words) ->
                assertThatThrownBy(() -> sql(statement.replace("#", function)), statement)
                    .hasMessageContaining(words));
  }
}

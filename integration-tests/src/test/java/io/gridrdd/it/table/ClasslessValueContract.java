package io.gridrdd.it.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridrdd.it.support.TableFixture;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** Values that no class describes, whether or not servers read PDX serialized. */
public interface ClasslessValueContract extends TableFixture {
  /** Puts a JSON document under key 1, and a PDX value of a class that nobody has under key 2. */
  void putClasslessValues(String region);

  @Test
  default void documentsAndValuesWithoutAClassAreRows() {
    String region = newRegion();
    putClasslessValues(region);
    Dataset<Row> table = reader(region).option("key.class", "java.lang.Integer").load();
    assertThat(rows(table.select("key_column", "name", "size")))
        .containsExactly("1,json,3", "2,pdx,70000");
    assertThat(rows(table.where("size > 3").select("name"))).containsExactly("pdx");
    assertThat(rows(table.where("key_column = 1").select("name"))).containsExactly("json");
    assertThat(rows(table.where("key_column = 9"))).isEmpty();
  }
}

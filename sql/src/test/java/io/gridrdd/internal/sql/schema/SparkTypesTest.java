package io.gridrdd.internal.sql.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.GridException;
import io.gridrdd.internal.condition.ScalarType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;

class SparkTypesTest {

  @Test
  void decimalsAndVarcharsOfAnySizeHaveAScalarType() {
    assertThat(SparkTypes.scalarTypeOf(DataTypes.createDecimalType(5, 2)))
        .isEqualTo(ScalarType.DECIMAL);
    assertThat(SparkTypes.scalarTypeOf(DataType.fromDDL("varchar(3)"))).isEqualTo(ScalarType.TEXT);
  }

  @Test
  void anArrayHasNoScalarType() {
    assertThat(SparkTypes.scalarTypeOf(DataTypes.createArrayType(DataTypes.LongType)))
        .isEqualTo(ScalarType.ANY);
  }

  @Test
  void aScalarTypeThatSparkLacksIsAString() {
    assertThat(ColumnMappings.typeOf(ScalarType.UUID)).isEqualTo(DataTypes.StringType);
  }

  @Test
  void aTypeThatCannotBeStoredIsRefusedWithItsPath() {
    StructType schema =
        new StructType()
            .add(
                "trip",
                new StructType()
                    .add("legs", DataTypes.createArrayType(DataTypes.CalendarIntervalType)));
    assertThatThrownBy(() -> SparkTypes.checkStorable(schema, ""))
        .isInstanceOf(GridException.class)
        .hasMessageContainingAll("trip.legs", "INTERVAL", "Cast it");
  }

  @Test
  void twoColumnsOfOneNameAreRefused() {
    StructType schema =
        new StructType().add("a", DataTypes.LongType).add("a", DataTypes.StringType);
    assertThatThrownBy(() -> SparkTypes.checkStorable(schema, ""))
        .hasMessageContaining("Two columns have one name");
  }
}

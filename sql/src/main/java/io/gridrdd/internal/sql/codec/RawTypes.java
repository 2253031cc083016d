package io.gridrdd.internal.sql.codec;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableBiMap;
import io.gridrdd.GridDataException;
import io.gridrdd.internal.sql.key.KeyColumns;
import io.gridrdd.internal.sql.key.PartitioningColumns;
import io.gridrdd.internal.sql.schema.RawColumns;
import io.gridrdd.internal.stored.EnumConstant;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.stored.TypeTable;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The content of the column {@code raw_types}: what a raw row's bytes mean. Users keep its JSON in
 * their backups, so every release must read each version. docs/raw-format.md specifies it.
 *
 * @param tableKey how the source's keys were made, if it was a table that the catalog created
 */
record RawTypes(TypeTable types, @Nullable KeyColumns tableKey) {
  private static final int VERSION = 1;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Spelt out, so that renaming a constant cannot change the format. */
  private static final ImmutableBiMap<PdxFieldType, String> FIELD_TYPES =
      ImmutableBiMap.<PdxFieldType, String>builder()
          .put(PdxFieldType.BOOLEAN, "boolean")
          .put(PdxFieldType.BYTE, "byte")
          .put(PdxFieldType.CHAR, "char")
          .put(PdxFieldType.SHORT, "short")
          .put(PdxFieldType.INT, "int")
          .put(PdxFieldType.LONG, "long")
          .put(PdxFieldType.FLOAT, "float")
          .put(PdxFieldType.DOUBLE, "double")
          .put(PdxFieldType.DATE, "Date")
          .put(PdxFieldType.STRING, "String")
          .put(PdxFieldType.OBJECT, "Object")
          .put(PdxFieldType.BOOLEAN_ARRAY, "boolean[]")
          .put(PdxFieldType.CHAR_ARRAY, "char[]")
          .put(PdxFieldType.BYTE_ARRAY, "byte[]")
          .put(PdxFieldType.SHORT_ARRAY, "short[]")
          .put(PdxFieldType.INT_ARRAY, "int[]")
          .put(PdxFieldType.LONG_ARRAY, "long[]")
          .put(PdxFieldType.FLOAT_ARRAY, "float[]")
          .put(PdxFieldType.DOUBLE_ARRAY, "double[]")
          .put(PdxFieldType.STRING_ARRAY, "String[]")
          .put(PdxFieldType.OBJECT_ARRAY, "Object[]")
          .put(PdxFieldType.ARRAY_OF_BYTE_ARRAYS, "byte[][]")
          .buildOrThrow();

  String toJson() {
    ObjectNode root = JSON.createObjectNode().put("version", VERSION);
    ArrayNode shapes = root.putArray("types");
    new TreeMap<>(types.shapesById()).forEach((id, shape) -> write(id, shape, shapes.addObject()));
    ArrayNode constants = root.putArray("enums");
    new TreeMap<>(types.constantsById())
        .forEach(
            (id, constant) ->
                constants
                    .addObject()
                    .put("id", id)
                    .put("class", constant.className())
                    .put("name", constant.name())
                    .put("ordinal", constant.ordinal()));
    if (tableKey != null) {
      ObjectNode table = root.putObject("table");
      tableKey.names().forEach(table.putArray("key")::add);
      tableKey.partitioning().columns().forEach(table.putArray("partitionBy")::add);
      tableKey.partitioning().bucketCounts().forEach(table.putArray("buckets")::add);
    }
    return root.toString();
  }

  private static void write(int id, PdxShape shape, ObjectNode node) {
    node.put("id", id).put("class", shape.className());
    if (!shape.hasDomainClass()) {
      node.put("noDomainClass", true);
    }
    ArrayNode fields = node.putArray("fields");
    for (PdxShape.Slot slot : shape.slots()) {
      ObjectNode field =
          fields.addObject().put("name", slot.name()).put("type", FIELD_TYPES.get(slot.type()));
      if (slot.identity()) {
        field.put("identity", true);
      }
      if (slot.deleted()) {
        field.put("deleted", true);
      }
    }
  }

  static RawTypes parse(String json) {
    JsonNode root;
    try {
      root = JSON.readTree(json);
    } catch (JsonProcessingException e) {
      throw damaged("it is not JSON");
    }
    int version = number(root, "version");
    if (version < 1 || version > VERSION) {
      // Not an error of data, which a job may set aside: the row is good, and the job is too old.
      throw CodecErrors.newerRawFormat(version, VERSION);
    }
    TypeTable types = new TypeTable();
    for (JsonNode type : member(root, "types", JsonNode::isArray)) {
      types.add(
          number(type, "id"),
          new PdxShape(
              text(type, "class"),
              !type.path("noDomainClass").asBoolean(),
              list(type, "fields", RawTypes::slotOf)));
    }
    for (JsonNode constant : member(root, "enums", JsonNode::isArray)) {
      types.add(
          number(constant, "id"),
          new EnumConstant(
              text(constant, "class"), text(constant, "name"), number(constant, "ordinal")));
    }
    return new RawTypes(types, root.has("table") ? keyOf(root.get("table")) : null);
  }

  private static PdxShape.Slot slotOf(JsonNode field) {
    PdxFieldType type = FIELD_TYPES.inverse().get(text(field, "type"));
    if (type == null) {
      throw damaged("a field has the unknown type " + text(field, "type"));
    }
    return new PdxShape.Slot(
        text(field, "name"),
        type,
        field.path("deleted").asBoolean(),
        field.path("identity").asBoolean());
  }

  private static KeyColumns keyOf(JsonNode table) {
    return new KeyColumns(
        list(table, "key", JsonNode::asText),
        new PartitioningColumns(
            list(table, "partitionBy", JsonNode::asText), list(table, "buckets", JsonNode::asInt)));
  }

  private static <T> List<T> list(JsonNode owner, String name, Function<JsonNode, T> reader) {
    List<T> items = new ArrayList<>();
    member(owner, name, JsonNode::isArray).forEach(item -> items.add(reader.apply(item)));
    return items;
  }

  private static int number(JsonNode owner, String name) {
    return member(owner, name, JsonNode::isInt).intValue();
  }

  private static String text(JsonNode owner, String name) {
    return member(owner, name, JsonNode::isTextual).textValue();
  }

  private static JsonNode member(JsonNode owner, String name, Predicate<JsonNode> isOfItsType) {
    if (!isOfItsType.test(owner.path(name))) {
      throw damaged("its member \"" + name + "\" is missing, or of another type");
    }
    return owner.path(name);
  }

  private static GridDataException damaged(String why) {
    return new GridDataException(
        String.format(
            "Column %s of a row is damaged: %s. Give it as a raw read returned it.",
            RawColumns.TYPES, why));
  }
}

package io.gridrdd.internal.sql.write;

import com.google.common.base.Suppliers;
import io.gridrdd.GridPermissionException;
import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.client.RegionClient;
import io.gridrdd.internal.client.TaskHooks;
import io.gridrdd.internal.condition.Precision;
import io.gridrdd.internal.condition.ScalarType;
import io.gridrdd.internal.condition.TypeNode;
import io.gridrdd.internal.condition.TypeNode.Element;
import io.gridrdd.internal.condition.TypeNode.FieldInfo;
import io.gridrdd.internal.condition.TypeNode.Trait;
import io.gridrdd.internal.mapping.NameSuggestions;
import io.gridrdd.internal.merge.MergeErrors;
import io.gridrdd.internal.sql.schema.Column;
import io.gridrdd.internal.sql.schema.TableColumns;
import io.gridrdd.internal.sql.table.ResolvedTable;
import io.gridrdd.internal.sql.table.SchemaInference;
import io.gridrdd.internal.sql.table.Spelling;
import io.gridrdd.internal.sql.table.TableOptions;
import io.gridrdd.internal.sql.table.TableSpec;
import io.gridrdd.internal.stored.PdxFieldType;
import io.gridrdd.internal.stored.PdxShape;
import io.gridrdd.internal.wire.Access;
import io.gridrdd.internal.wire.ClassVersionsRequest;
import io.gridrdd.internal.wire.ColumnForm;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Learns the form that a region's application gives its values: their class, and the type of each
 * field that a write has a column for. A class that the job names comes first, then the region's
 * entries, and then the versions of the class in the grid's PDX registry.
 */
final class RegionForm {
  private static final int SAMPLED_ENTRIES = 256;

  private final TableSpec table;
  private final PlannedRegion region;
  private final RegionClient client;
  private final boolean followsEntries;
  private final Map<String, List<PdxShape>> versions = new HashMap<>();
  private final Supplier<Optional<TypeNode>> ofSample =
      Suppliers.memoize(() -> typesInEntries(SAMPLED_ENTRIES));
  private final Supplier<Optional<TypeNode>> ofAllEntries =
      Suppliers.memoize(() -> typesInEntries(0));

  /**
   * Prepares to look at a region.
   *
   * @param followsEntries false for a plain put, which follows only a class that the table has
   */
  RegionForm(ResolvedTable.ApplicationRegion target, boolean followsEntries) {
    this.followsEntries = followsEntries;
    table = target.table();
    region = target.region();
    client = new RegionClient(region, TaskHooks.NONE);
  }

  /** Returns the table's schema with the names that the region's values have. */
  StructType spelling() {
    return Optional.ofNullable(table.stored())
        .or(() -> followsEntries ? ofSample.get() : Optional.empty())
        .map(values -> Spelling.asStored(table, values, RegionForm::elementOf).schema())
        .orElse(table.schema());
  }

  /** Returns the template for rows with these columns, or null if they are stored as plain rows. */
  @Nullable TypeNode templateFor(List<Column> columns) {
    TypeNode known = table.stored();
    if (known == null && followsEntries) {
      known = ofSample.get().filter(RegionForm::hasApplicationValues).orElse(null);
      if (known != null && !explains(known, columns)) {
        known = ofAllEntries.get().orElse(known);
      }
    }
    if (known == null) {
      return null;
    }
    TypeNode template = new TypeNode();
    template.merge(known);
    if (table.columns().hasWholeValue()) {
      columns.forEach(
          column -> completeWithin(column, template, () -> ofAllEntries.get().orElse(null)));
    } else if (template.isObject()) {
      chooseClass(template, columns);
      complete(columns, template, () -> ofAllEntries.get().orElse(null));
    } else if (!template.isBlank() && !template.isContainer()) {
      throw StatementErrors.rowsOverPlainValues(region);
    }
    return template;
  }

  /** Returns nothing for a user who may only write. The servers then give new values their form. */
  private Optional<TypeNode> typesInEntries(int sampleSize) {
    try {
      return region.layout().entries() == 0
          ? Optional.empty()
          : Optional.of(SchemaInference.scanTypes(table.open(Access.READ), sampleSize));
    } catch (GridPermissionException mayNotRead) {
      return Optional.empty();
    }
  }

  private static boolean hasApplicationValues(TypeNode types) {
    return !types.isBlank() && !types.classNames().equals(Set.of(PdxShape.ROW_CLASS));
  }

  /** Whether the types say what every column is stored as, so that no further entry is needed. */
  private boolean explains(TypeNode types, List<Column> columns) {
    return !types.has(Trait.DOMAIN_CLASS)
        || table.columns().hasWholeValue()
        || columns.stream().allMatch(column -> isKnown(fieldOf(types, column), column));
  }

  private static boolean isKnown(@Nullable TypeNode node, Column column) {
    if (node == null || node.isBlank()) {
      return false;
    }
    List<Column> parts = column.children();
    if (column.type() instanceof StructType) {
      return parts.stream().allMatch(part -> isKnown(fieldOf(node, part), part));
    }
    return parts.isEmpty() || isKnown(elementOf(node), parts.get(parts.size() - 1));
  }

  private static @Nullable TypeNode fieldOf(@Nullable TypeNode owner, Column column) {
    String name = owner == null ? null : owner.fieldNameFor(column.field().name());
    return owner == null || name == null ? null : owner.field(name);
  }

  static @Nullable TypeNode elementOf(@Nullable TypeNode container) {
    TypeNode items = container == null ? null : container.element(Element.ITEMS);
    return items != null || container == null ? items : container.element(Element.VALUES);
  }

  /**
   * Chooses the class of new entries among the region's classes. That is the one whose fields all
   * the others have too, if it has all the columns. Rows that an earlier save left do not count.
   */
  private void chooseClass(TypeNode template, List<Column> columns) {
    List<String> classes =
        template.classNames().stream().filter(name -> !name.equals(PdxShape.ROW_CLASS)).toList();
    if (template.classNames().size() == 1 || !template.hints().variants().isEmpty()) {
      return;
    }
    List<String> fitting =
        classes.size() == 1
            ? classes
            : classes.stream()
                .filter(
                    base ->
                        classes.stream()
                            .allMatch(other -> fieldsOf(other).containsAll(fieldsOf(base))))
                .filter(
                    base ->
                        columns.stream()
                            .allMatch(column -> fieldsOf(base).contains(column.field().name())))
                .toList();
    if (fitting.size() == 1) {
      template.retainClass(fitting.get(0));
    }
  }

  private Set<String> fieldsOf(String className) {
    return versionsOf(className).stream()
        .flatMap(version -> version.fieldNames().stream())
        .collect(Collectors.toCollection(() -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER)));
  }

  private List<PdxShape> versionsOf(String className) {
    return versions.computeIfAbsent(
        className, name -> client.callAny(new ClassVersionsRequest(name)));
  }

  /** Gives an object's node a field of one type for each column, or else the reason why not. */
  private void complete(
      List<Column> columns, TypeNode owner, Supplier<@Nullable TypeNode> inEntries) {
    for (Column column : columns) {
      TypeNode field = fieldOf(owner, column);
      if (owner.has(Trait.DOMAIN_CLASS)
          && owner.hints().variants().isEmpty()
          && (field == null || field.fieldInfo().pdxTypes().size() > 1)) {
        field = fromRegistry(column, owner, field, inEntries);
      }
      if (field != null) {
        completeWithin(column, field, () -> fieldOf(inEntries.get(), column));
      }
    }
  }

  private void completeWithin(
      Column column, TypeNode node, Supplier<@Nullable TypeNode> inEntries) {
    List<Column> parts = column.children();
    TypeNode element = elementOf(node);
    if (column.type() instanceof StructType) {
      complete(parts, node, inEntries);
    } else if (!parts.isEmpty() && element != null) {
      completeWithin(parts.get(parts.size() - 1), element, () -> elementOf(inEntries.get()));
    }
  }

  private @Nullable TypeNode fromRegistry(
      Column column,
      TypeNode owner,
      @Nullable TypeNode known,
      Supplier<@Nullable TypeNode> inEntries) {
    List<String> classes =
        owner.classNames().stream().filter(name -> !name.equals(PdxShape.ROW_CLASS)).toList();
    List<PdxShape.Slot> slots =
        PdxShape.slotsNamed(
            column.field().name(),
            classes.stream().flatMap(name -> versionsOf(name).stream()).toList());
    Set<PdxFieldType> types = slots.stream().map(PdxShape.Slot::type).collect(Collectors.toSet());
    if (types.size() != 1 && !followsEntries) {
      return known;
    }
    TypeNode field =
        known != null
            ? known
            : owner.addField(
                owner.fields().size(),
                slots.isEmpty() ? column.field().name() : slots.get(0).name());
    if (types.size() != 1) {
      field
          .hints()
          .setRefusal(
              MergeErrors.unknownType(column.path(), String.join(" or ", classes), types)
                      .getMessage()
                  + suggestionFor(column, owner));
      return field;
    }
    PdxFieldType type = types.iterator().next();
    // The registry does not say what a field of type OBJECT holds, but an entry may.
    TypeNode stored =
        known == null
                && table.options().text(TableOptions.VALUE_CLASS).isPresent()
                && type.impliedCode() == 0
            ? fieldOf(inEntries.get(), column)
            : null;
    if (stored != null) {
      field.merge(stored);
    }
    field.addPdxType(type);
    field.setFieldInfo(
        new FieldInfo(field.fieldInfo().position(), types, field.fieldInfo().propertyName()));
    return field;
  }

  private static String suggestionFor(Column column, TypeNode owner) {
    String name = column.field().name();
    List<String> known =
        owner.fields().keySet().stream().filter(other -> !other.equals(name)).toList();
    return NameSuggestions.nearest(name, known).isEmpty()
        ? ""
        : " " + NameSuggestions.forName(name, known);
  }

  /** Returns how the columns show stored values, for the servers. */
  static ColumnForm columnsOf(TableColumns columns, @Nullable TypeNode template) {
    List<Column> ofValue =
        columns.all().stream().filter(column -> !TableColumns.isKey(column)).toList();
    return columns.hasWholeValue() ? formOf(ofValue.get(0), template) : structOf(ofValue, template);
  }

  private static ColumnForm formOf(Column column, @Nullable TypeNode node) {
    List<Column> parts = column.children();
    if (column.type() instanceof StructType) {
      return structOf(parts, node);
    }
    return parts.isEmpty()
        ? new ColumnForm(column.scalarType(), column.precision(), isSealed(node), Map.of())
        : formOf(parts.get(parts.size() - 1), elementOf(node));
  }

  private static ColumnForm structOf(List<Column> fields, @Nullable TypeNode node) {
    Map<String, ColumnForm> forms = new HashMap<>();
    fields.forEach(
        field ->
            forms.put(
                field.field().name().toLowerCase(Locale.ROOT),
                formOf(field, fieldOf(node, field))));
    return new ColumnForm(ScalarType.ANY, Precision.UNLIMITED, isSealed(node), forms);
  }

  private static boolean isSealed(@Nullable TypeNode node) {
    return node != null && !node.hints().variants().isEmpty();
  }
}

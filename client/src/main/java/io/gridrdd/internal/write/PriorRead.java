package io.gridrdd.internal.write;

import io.gridrdd.internal.client.PlannedRegion;
import io.gridrdd.internal.read.ReadSpec;
import io.gridrdd.internal.wire.ColumnForm;
import io.gridrdd.internal.wire.Projection;
import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A read of a region from which a write's rows come, or may come.
 *
 * @param region the region as it was no later than the read began
 * @param spec what was read, if it was read as objects
 * @param columns how it showed the values, if they were read as rows and may be saved as objects
 */
public record PriorRead(
    PlannedRegion region, @Nullable ReadSpec spec, Link link, @Nullable ColumnForm columns)
    implements Serializable {
  public PriorRead(PlannedRegion region, @Nullable ReadSpec spec, Link link) {
    this(region, spec, link, null);
  }

  /** How the read is connected with the write. */
  public enum Link {
    /** The write's input is computed from the read. */
    INPUT,
    /** The input's origin is hidden, and this is the application's latest read of the region. */
    POSSIBLE,
    /** Only the read's choice of fields matters, in case its objects have reached the write. */
    FIELDS_ONLY
  }

  /** Returns the fields that the read filled, if it did not fill its objects whole. */
  Optional<Projection> partial() {
    return Optional.ofNullable(spec).filter(ReadSpec::isProjected).map(ReadSpec::projection);
  }
}

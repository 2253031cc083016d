package io.gridrdd.internal.wire;

/**
 * The changes that one copy of a bucket has received, according to its version vector.
 *
 * @param copyId identifies the copy, and changes if the server drops the copy and creates it again
 * @param ownWriter the id of the writer (see {@link VersionSet}) for the changes that originate on
 *     this copy
 * @param versions the changes that the copy has applied, or is applying under an entry's lock
 * @param collected the changes that Geode's tombstone collection has passed; a delete among them
 *     may no longer have a tombstone
 * @param entries how many entries and tombstones the copy has
 * @param invalidations 0 unless {@code invalidateRegion} has run on the copy, which changes entries
 *     without giving them versions. From then on, a number that changes with each invalidated
 *     entry.
 */
public record CopyHistory(
    int copyId,
    boolean primary,
    long ownWriter,
    VersionSet versions,
    VersionSet collected,
    int entries,
    int invalidations) {
  /** Returns an id that is {@link #copyId} until the copy has changes that no version shows. */
  public int stateId() {
    return copyId + invalidations;
  }
}

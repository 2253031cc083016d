/**
 * The requests and replies that clients and servers exchange as byte arrays. {@link
 * io.gridrdd.internal.wire.Protocol} wraps each in an envelope.
 *
 * <p>To add a request:
 *
 * <ol>
 *   <li>Write a record that implements {@link io.gridrdd.internal.wire.Request}, and permit it
 *       there.
 *   <li>Answer it in {@code GridService}, in the module gfe-functions.
 *   <li>Raise {@code Protocol.VERSION} if that version has been released, so that an older server
 *       reports a mismatch of versions and not damaged bytes.
 * </ol>
 *
 * <p>To compute something new over the entries of a scan, add a {@link
 * io.gridrdd.internal.wire.ScanOutput} instead, which gets paging and retries with it.
 */
@NullMarked
package io.gridrdd.internal.wire;

import org.jspecify.annotations.NullMarked;

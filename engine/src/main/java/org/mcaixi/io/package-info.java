/**
 * Internal: the checksummed container that snapshots and policies are kept in, and atomic saving.
 *
 * <p>The file format starts at {@link org.mcaixi.io.Container}, and each part of a payload is described where it is
 * written: start at {@code AgentCodec}, {@code PolicyCodec} or {@code RunSnapshot}. In those descriptions u32 is an
 * unsigned and i32 a signed 32-bit integer, and so on; f32 and f64 are IEEE 754 numbers; a bool is one byte; and a name
 * is a u16 length and UTF-8 text. Numbers are big-endian. A reward's <em>code</em> is its offset from the lowest
 * reward, or its position in the list of rewards.
 *
 * <p>Every release reads all earlier versions. Version 1 has no episodes, fields, labels or masks. Version 2 has no
 * unbounded fields, and another form of auto, which {@code org.mcaixi.legacy} reads.
 */
@NullMarked
package org.mcaixi.io;

import org.jspecify.annotations.NullMarked;

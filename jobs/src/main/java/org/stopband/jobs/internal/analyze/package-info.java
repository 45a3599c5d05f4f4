/** The command analyze. */
@NullMarked
package org.stopband.jobs.internal.analyze;

import org.jspecify.annotations.NullMarked;

/** The pulse model that analyze, optimize and simulate build from a job. */
@NullMarked
package org.stopband.jobs.internal.pulse;

import org.jspecify.annotations.NullMarked;

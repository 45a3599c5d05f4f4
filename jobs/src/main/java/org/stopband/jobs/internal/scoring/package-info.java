/** How a pulse fares against a job's target and noise. */
@NullMarked
package org.stopband.jobs.internal.scoring;

import org.jspecify.annotations.NullMarked;

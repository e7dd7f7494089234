/* From a curve's loads and deformations, in the file's units, to its strength and tensile properties. */
#ifndef EP_RECORDING_PROPERTIES_H
#define EP_RECORDING_PROPERTIES_H

#include "recording/recording.h"

/* The recording has its entries, labels, units and peak. With a strain, the points are left as by
   ep_find_tensile. Fails, without the file's name, where a unit or a dimension is not known. */
bool ep_find_properties(ep_recording *recording, const ep_recording_request *request, ep_point *points,
                        size_t count, ep_error *error);

#endif

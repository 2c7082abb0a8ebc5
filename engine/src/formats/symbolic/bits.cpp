#include "formats/symbolic/labels.h"

namespace nerode::io {

Labelling split_bits(const Source& source, const SymbolicLabels&, Job&) {
  source.fail(source.begin(), "symbolic labels are not supported");
}

Labelling split_intervals(const Source& source, const SymbolicLabels& labels, Job& job) {
  return split_bits(source, labels, job);
}

}  // namespace nerode::io

#include "peers/peer.h"

namespace nerode::bench {

std::vector<Peer> library_peers() {
  return {
#ifdef NERODE_WITH_FOMA
      foma_peer(),
#else
      {"foma"},
#endif
#ifdef NERODE_WITH_OPENFST
      openfst_peer(),
#else
      {"openfst"},
#endif
#ifdef NERODE_WITH_MATA
      mata_peer(),
#else
      {"mata"},
#endif
  };
}

}  // namespace nerode::bench

// The C header serves C++11 as it is.
#include <memory>
#include <string>

#include "support/check.h"

int main() {
  const std::unique_ptr<editkit_config, void (*)(editkit_config *)> config(editkit_config_new(),
                                                                           editkit_config_free);
  const std::u16string a = u"距离😀", b = u"距😀离";
  CHECK_OK(editkit_config_set_encoding(config.get(), EDITKIT_ENCODING_UTF16));
  CHECK_OK(editkit_config_set_metric(config.get(), EDITKIT_METRIC_OSA));
  CHECK_OK(editkit_config_set_progress(
      config.get(), [](void *, uint64_t, uint64_t) { return 0; }, nullptr));
  CHECK_EQ(editkit_distance(config.get(), a.data(), a.size(), b.data(), b.size(), EDITKIT_NO_MAX),
           1);
}

#pragma once

#include <atomic>
#include <memory>
#include <string>

#include "platform/watcher.hpp"
#include "view/document.hpp"
#include "view/loader.hpp"
#include "view/painter.hpp"

namespace kerare::cli {

/// All that the viewer knows and does, apart from drawing its interface. Only the window's thread uses it.
class Session {
 public:
  /// What a document that is opening waits for.
  struct Step {
    std::string name;
    double share = 0;  ///< that is done; 0 if that is not known

    /// With the share, in per cent.
    [[nodiscard]] std::string label() const;
  };

  /// `baked` follows the renderer's bakes. `wake` is called, from any thread, when `update` has something to do.
  Session(const Options& options, Renderer& renderer, const std::atomic<double>& baked,
          const std::function<void()>& wake);

  /// Takes in what the other threads have done. If the first inputs cannot be read, that is an `Error`.
  void update();
  /// Orders a picture of this size, if anything has changed since the last.
  void draw(unsigned width, unsigned height);
  /// The document's camera, fitted to the shape of the picture that was last drawn.
  [[nodiscard]] Camera cameraAsSeen() const;

  /// Panoramas light the scene, and other files replace it.
  void drop(const std::vector<std::string>& files);
  /// Selects what this one-pixel camera sees, and may turn the view towards it.
  void pick(const Camera& pixel, bool lookThere);
  void play(bool playing);
  /// Saves the picture as soon as it has converged.
  void takeScreenshot();
  /// Returns the command line, which is also printed.
  std::string shareCommandLine();
  void saveSceneFile();
  /// Runs `work`, and shows an `Error` instead of ending with it.
  void attempt(const std::function<void()>& work);
  /// Returns false if a document that is opening has work under way which cannot be called off.
  bool stopLoading();

  [[nodiscard]] Document& document() { return *document_; }
  /// Counts the documents, and so tells when the ids of nodes have ceased to hold.
  [[nodiscard]] unsigned generation() const { return generation_; }
  [[nodiscard]] const Painter::Progress& progress() const { return progress_; }
  [[nodiscard]] bool converged() const { return progress_.converged && progress_.order == lastOrder_; }
  [[nodiscard]] bool playing() const { return playingSince_.has_value(); }
  [[nodiscard]] std::optional<Step> loading() const;
  [[nodiscard]] double loadingSeconds() const { return (Activity::now() - loadingSince_) / 1000; }
  /// What has gone wrong and still is; otherwise empty.
  [[nodiscard]] std::string problem() const;
  [[nodiscard]] const std::string& news() const { return news_; }
  [[nodiscard]] Activity& activity() { return activity_; }
  [[nodiscard]] const std::string& deviceName() const { return painter_.deviceName(); }

  Probe probe;
  NodeId selection = NodeId::None;

 private:
  /// What the last order was made of.
  struct Ordered {
    unsigned generation = 0, revision = 0, width = 0, height = 0;
    double time = 0;
    Camera camera{};
    Probe probe{};
    bool operator==(const Ordered&) const = default;
  };

  void load(const Options& options);
  void adopt(std::unique_ptr<Document> document);
  void reloadWhatWasSaved();
  void lightIfBlack();
  void tell(const std::string& news);

  const std::atomic<double>& baked_;
  Activity activity_;
  Painter painter_;
  Loader loader_;
  Watcher watcher_;
  std::filesystem::path shaders_;
  std::vector<std::filesystem::path> shaderFiles_;  // the document's own
  std::unique_ptr<Document> document_;
  Options wanted_;  // what was last asked to be read, whether or not it could be
  unsigned generation_ = 0, firstOrderOfDocument_ = 0, lastOrder_ = 0;
  Ordered ordered_;
  Painter::Progress progress_;
  std::optional<double> playingSince_;  // when the scene's time was last advanced
  std::optional<Camera> pickToLookAt_;
  bool wantsScreenshot_ = false;
  double loadingSince_ = 0;
  std::string news_, mistake_, loadFailure_;
};

}  // namespace kerare::cli

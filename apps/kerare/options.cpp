#include "options.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <span>

#include "help.hpp"
#include "kerare/kerare.hpp"

namespace kerare::cli {
namespace {

constexpr const char* renderExamples = R"(Examples:
  kerare render model.glb                     frames it, lights it and writes model.png
  kerare render demo:materials -o demo.png
  kerare render room.glb --eye -9,1.7,0 --target 0,2,0 --fov 60 --sun 0.3,1,0.2:8
  kerare render car.gltf --environment street.hdr --background transparent --samples 32
  kerare render part.glb --raw --exposure 1 -o radiance.exr
  kerare render scene.glb --aov depth,normal,id -o frame.exr
  kerare render model.glb --turntable -o spin.mp4
  kerare render shot.toml --look cinematic --focal-length 85 --set dof.f_stop=1.4 -o shot.mp4
  kerare render shot.toml --frames 240 --fps 24 -o 'shot_####.exr' --skip-existing
  kerare render --each *.glb --size 256x256 -o thumbs/
  kerare render --each *.glb --ground shadow --background white -o 'shop/{}.jpg')";

constexpr const char* benchExamples = R"(Examples:
  kerare bench model.glb --preset draft --frames 20
  kerare bench model.glb --json -o last-frame.png)";

constexpr const char* mainExamples = R"(Examples:
  kerare render model.glb
  kerare render demo:materials --size 1920x1080 -o demo.png
  kerare view model.glb
  kerare explain model.glb -o frame.html
  kerare bench model.glb --json
  kerare info model.glb
  kerare render --help

Exit status: 0 done, 1 bad input or a failure, 2 bad usage.)";

CLI::Option* addValue(CLI::App& command, const char* flag, Options::Value& value, const char* form, const char* help) {
  return command.add_option_function<std::string>(
                    flag, [&value](const std::string& text) { value = text; }, help)
      ->type_name(form)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
}

void addSettingFlags(CLI::App& command, Options& options) {
  addValue(command, "--preset", options.preset, "NAME", "What the frame holds; `kerare settings` lists the presets");
  addValue(command, "--look", options.look, "cinematic|clay|none", "A set of effects, over any preset");
  command.add_option("--set", options.settings, "Change a setting; may be repeated")
      ->type_name("KEY=VALUE")
      ->allow_extra_args(false);
}

void addModelFlags(CLI::App& command, Options& options) {
  addValue(command, "--scene", options.scene, "NAME|INDEX", "One of a glTF file's scenes");
  addValue(command, "--variant", options.variant, "NAME|INDEX", "One of a glTF file's material variants");
  addValue(command, "--up", options.up, "x|y|z|-x|-y|-z",
           "The axis that points up in OBJ, PLY and STL files; default: y");
  addValue(command, "--scale", options.scale, "METRES", "The length of one unit in those files; default: 1");
  command.add_flag("--confine", options.confine, "Let an input read nothing outside its own folder");
}

CLI::Option* addInputFlags(CLI::App& command, Options& options) {
  addModelFlags(command, options);
  command.add_option("--animation", options.animations, "The clip to play; repeat it to blend several evenly")
      ->type_name("NAME|INDEX|none")
      ->allow_extra_args(false);
  addValue(command, "--time", options.time, "SECONDS", "The moment shown, or that of frame 0");
  return command
      .add_option("INPUT", options.inputs,
                  "glTF, OBJ, FBX, PLY, STL, COLLADA, USD or cooked files, TOML scene files or demo:NAME, merged into "
                  "one world")
      ->type_name("");
}

void addFilmFlags(CLI::App& command, Options& options) {
  addValue(command, "--frames", options.frames, "N|A:B", "Frames 0 to N-1, or A to B with both included");
  addValue(command, "--fps", options.fps, "N", "Frames a second, also as a fraction; default: 30");
  command.add_flag("-q,--quiet", options.quiet, "Show no progress");
}

void addDeviceFlags(CLI::App& command, Options& options) {
  addValue(command, "--device", options.device, "NAME|INDEX|cpu", "Default: the best one present");
  command.add_flag("--validate", options.validate, "Run under Vulkan's validation layer, and fail on any message");
}

void addProductFlags(CLI::App& command, Options& options) {
  for (CLI::Option* flag :
       {addValue(command, "--azimuth", options.azimuth, "DEGREES",
                 "Frame the scene from this side: 0 is +Z, and 90 is +X"),
        addValue(command, "--elevation", options.elevation, "DEGREES", "And from this far above the horizon"),
        addValue(command, "--margin", options.margin, "FRACTION",
                 "And leave this much free at each side; default: 0.06")})
    flag->excludes("--eye")->excludes("--camera");
  addValue(command, "--environment-rotation", options.environmentRotation, "DEGREES",
           "Turn the studio or the panorama");
  addValue(command, "--ground", options.ground, "none|shadow|reflection",
           "An unseen floor that catches the scene's shadow, or its reflection too");
}

void addArchitectsFlags(CLI::App& command, Options& options) {
  command.add_flag("--upright", options.upright,
                   "Keep the camera level and shift its lens, so that walls stay upright");
  addValue(command, "--shift", options.shift, "x,y", "Shift the lens right and up, in heights of the picture");
  CLI::Option* place = addValue(command, "--place", options.place, "NORTH,EAST", "Latitude and longitude, in degrees");
  CLI::Option* date = addValue(command, "--date", options.date, "DATE",
                               "The sky and the sun there at a time such as 2026-06-21T15:30+02:00");
  date->needs(place)->excludes("--environment");
  place->needs(date);
  addValue(command, "--north", options.north, "DEGREES", "From -Z, anticlockwise as seen from above")->needs(date);
  date->excludes("--environment-rotation");
  CLI::Option* section =
      command.add_option("--section", options.sections, "Cut away all beyond a plane, such as y:1.2; may be repeated")
          ->type_name("AXIS:PLACE|x,y,z:x,y,z")
          ->allow_extra_args(false);
  addValue(command, "--cap-color", options.capColor, "r,g,b|none", "Of the faces that close those cuts")
      ->needs(section);
}

void addCalibrationFlags(CLI::App& command, Options& options) {
  CLI::Option* intrinsics =
      addValue(command, "--intrinsics", options.intrinsics, "fx,fy,cx,cy", "In pixels, as in OpenCV");
  for (const char* other : {"--fov", "--focal-length", "--shift", "--upright"}) intrinsics->excludes(other);
  addValue(command, "--distortion", options.distortion, "k1,k2,p1,p2,...", "OpenCV's coefficients")->needs(intrinsics);
  command.add_flag("--fisheye", options.fisheye, "Those are k1,k2,k3,k4 of OpenCV's fisheye")->needs(intrinsics);
  CLI::Option* pose =
      addValue(command, "--pose", options.pose, "NUMBERS", "From the camera to the world: 12 or 16, row by row");
  for (const char* other : {"--eye", "--target", "--camera", "--azimuth", "--elevation", "--margin"})
    pose->excludes(other);
  addValue(command, "--axes", options.axes, "opengl|opencv", "Of that camera; default: opengl")->needs(pose);
}

void addPictureFlags(CLI::App& command, Options& options) {
  addInputFlags(command, options)->required();
  addValue(command, "--size", options.size, "WxH", "Default: 1280x720");
  addValue(command, "--eye", options.eye, "x,y,z", "Where the camera is; by default it frames the scene");
  addValue(command, "--target", options.target, "x,y,z", "What it looks at; by default the middle of the scene");
  addValue(command, "--fov", options.fov, "DEGREES", "Vertical field of view");
  addValue(command, "--focal-length", options.focalLength, "MM", "The same, as a lens on a full-frame camera")
      ->excludes("--fov");
  addValue(command, "--camera", options.camera, "NAME|INDEX", "A camera from the inputs")
      ->excludes("--eye")
      ->excludes("--target");
  addValue(command, "--environment", options.environment, "FILE|r,g,b|studio[:NAME]|none",
           "A .hdr or .exr panorama, or one colour; default: the studio, unless the inputs bring lights");
  addValue(command, "--sun", options.sun, "x,y,z:LUX", "The direction towards a sun, and its strength");
  addValue(command, "--exposure", options.exposure, "auto|SCALE",
           "What radiance is multiplied by; default: auto, or 1 with --raw");
  addValue(command, "--background", options.background, "environment|white|black|transparent|r,g,b",
           "What is seen behind the scene");
  addProductFlags(command, options);
  command.add_flag("--raw", options.raw, "No camera effects, tone curve or dither");
  command.add_flag("--hdr", options.hdr, "HDR10, in a 16-bit .png, an .avif, an .mp4 or a .webm");
  addArchitectsFlags(command, options);
  addSettingFlags(command, options);
  addDeviceFlags(command, options);
}

CLI::App& addCommand(CLI::App& app, Options& options, Command which, const char* name, const char* help,
                     const char* examples) {
  return *app.add_subcommand(name, help)->footer(examples)->callback([&options, which] { options.command = which; });
}

void addCommands(CLI::App& app, Options& options) {
  CLI::App& render = addCommand(app, options, Command::Render, "render",
                                "Make a picture, a numbered sequence or a video", renderExamples);
  addPictureFlags(render, options);
  addValue(render, "-o,--output", options.output, "FILE",
           "A .png, .jpg, .webp, .avif, .exr, .mp4, .webm or .gif; #### stands for the frame; default: the input's "
           "name, as a .png here");
  addValue(render, "--quality", options.quality, "1-100", "Of a .jpg, a .webp or an .avif; default: 90");
  addValue(render, "--bits", options.bits, "8|16", "For each channel of a .png; with 16, an .avif has 10")
      ->excludes("--hdr");
  addValue(render, "--samples", options.samples, "N", "Jittered frames to average; each preset has a default");
  CLI::Option* aov =
      addValue(render, "--aov", options.aov, "LAYER,...",
               "Also write depth, normal, albedo, position, velocity, flow, id, object, class, part or silhouette");
  addValue(render, "--aov-format", options.aovFormat, "png|exr", "Of those, beside a picture that is no .exr")
      ->needs(aov);
  addValue(render, "--classes", options.classes, "NAME,...", "The classes that are numbered 1, 2 and so on")
      ->needs(aov);
  addCalibrationFlags(render, options);
  addValue(render, "--panorama", options.panorama, "equirectangular|cube_map", "See all round the eye");
  addFilmFlags(render, options);
  addValue(render, "--in-between", options.inBetween, "N", "Make so many frames of a film from each two that are drawn")
      ->excludes(aov);
  addValue(render, "--turntable", options.turntable, "[=FRAMES]", "Circle the scene once in the film, or in FRAMES");
  CLI::Option* cameras = addValue(render, "--cameras", options.cameras, "PATH",
                                  "A frame for each camera of a transforms.json or a COLMAP model");
  for (const char* other :
       {"--eye", "--target", "--camera", "--pose", "--turntable", "--azimuth", "--elevation", "--margin"})
    cameras->excludes(other);
  render.add_flag("--skip-existing", options.skipExisting, "Leave out the files that are there already");
  render.add_flag("--each", options.each, "Render each input alone; -o is a folder, or a name with {} for the input's");

  CLI::App& view = addCommand(app, options, Command::View, "view", "Look around a scene in a window",
                              "Examples:\n  kerare view model.glb\n  kerare view scene.toml --preset draft");
  addPictureFlags(view, options);
  view.get_option("INPUT")->required(false);
  addValue(view, "--samples", options.samples, "N", "Jittered frames to average once the camera rests");

  CLI::App& explain =
      addCommand(app, options, Command::Explain, "explain", "Show a frame pass by pass, as a web page",
                 "Examples:\n  kerare explain model.glb -o frame.html\n  kerare explain model.glb --json");
  addPictureFlags(explain, options);
  addValue(explain, "-o,--output", options.output, "FILE", "An .html page; default: the input's name, here");
  explain.add_flag("--json", options.json,
                   "Print the same facts as one JSON object; a page is then written only with -o");

  CLI::App& bake =
      addCommand(app, options, Command::Bake, "bake", "Store the bounce light of the high preset in a file",
                 "Examples:\n  kerare bake room.glb --sun 0.3,1,0.2:8 -o room.kbake\n"
                 "  kerare render room.glb --sun 0.3,1,0.2:8 --preset high --set probes.file=room.kbake");
  addPictureFlags(bake, options);
  addValue(bake, "-o,--output", options.output, "FILE", "Default: the input's name, as a .kbake here");
  bake.add_flag("-q,--quiet", options.quiet, "Show no progress");

  CLI::App& cook =
      addCommand(app, options, Command::Cook, "cook", "Write a file that opens at once and streams from disk",
                 "Examples:\n  kerare cook scan.glb\n  kerare view scan.kcook --set streaming.budget=256");
  addModelFlags(cook, options);
  cook.add_option("INPUT", options.inputs, "A model, or a TOML scene file with its models")
      ->required()
      ->expected(1)
      ->type_name("");
  addValue(cook, "-o,--output", options.output, "FILE", "Default: the input's name, as a .kcook here");

  CLI::App& encode = addCommand(app, options, Command::Encode, "encode", "Make a video of a numbered sequence",
                                "Examples:\n  kerare encode 'shot_####.png' --frames 240 --fps 24 -o shot.mp4");
  encode.add_option("INPUT", options.inputs, "The pictures' name, with #### for the frame")
      ->required()
      ->expected(1)
      ->type_name("");
  addValue(encode, "-o,--output", options.output, "FILE", "An .mp4, .webm or .gif")->required();
  addFilmFlags(encode, options);
  encode.get_option("--frames")->required();

  CLI::App& compare = addCommand(app, options, Command::Compare, "compare", "Measure how two pictures differ",
                                 "Examples:\n  kerare compare reference.png draft.png -o difference.png");
  compare.add_option("PICTURE", options.inputs, "Two of one size, in any format that `render` writes")
      ->required()
      ->expected(2)
      ->type_name("");
  addValue(compare, "-o,--output", options.output, "FILE", "Save a picture of where they differ");
  compare.add_flag("--json", options.json, "Print one JSON object");

  CLI::App& bench =
      addCommand(app, options, Command::Bench, "bench", "Time frames while the camera turns", benchExamples);
  addPictureFlags(bench, options);
  addValue(bench, "-o,--output", options.output, "FILE", "Save the last frame");
  addValue(bench, "--frames", options.frames, "N", "Timed frames, after 2 to warm up; default: 10");
  bench.add_flag("--json", options.json, "Print one JSON object");

  CLI::App& info = addCommand(app, options, Command::Info, "info", "Describe inputs, or without any the devices",
                              "Examples:\n  kerare info\n  kerare info model.glb --json");
  addInputFlags(info, options);
  info.add_flag("--json", options.json, "Print one JSON object");

  CLI::App& settings = addCommand(app, options, Command::Settings, "settings", "List the settings and their values",
                                  "Examples:\n  kerare settings\n  kerare settings --preset draft --json");
  addSettingFlags(settings, options);
  settings.add_flag("--json", options.json, "Print one JSON object");
  settings.add_flag("--markdown", options.markdown, "Print the manual's table");

  CLI::App& check =
      addCommand(app, options, Command::Check, "check", "Test a device on small scenes with known answers",
                 "Examples:\n  kerare check > report.txt\n  kerare check shadows fog --device 1 -o pictures");
  check.add_option("STAGE", options.inputs, "Rows of its table; default: all")->type_name("");
  addDeviceFlags(check, options);
  addValue(check, "-o,--output", options.output, "FOLDER", "Save the pictures there");
  check.add_flag("--json", options.json, "Print one JSON object, with every answer");
}

/// CLI11 would only say that a command is required.
void checkCommandName(const CLI::App& app, const std::string& word) {
  std::string names;
  for (const CLI::App* command : app.get_subcommands(nullptr)) {
    if (command->get_name() == word || word.starts_with('-')) return;
    names += (names.empty() ? "" : ", ") + command->get_name();
  }
  throw Error(Error::Kind::Usage, (word.empty() ? "no command" : "unknown command '" + word + "'") +
                                      "; the commands are " + names + " (see kerare --help)");
}

/// Rewrites what CLI11 would misread, and gives the words last first, as it takes them.
std::vector<std::string> prepareWords(std::span<const std::string> given) {
  std::vector<std::string> words;
  bool onlyFiles = false;
  for (const std::string& word : given) {
    std::error_code ignored;
    // As `*.glb` gives it, a file's name may begin with a minus.
    const bool isFile = onlyFiles || (word.find('.') != std::string::npos && std::filesystem::exists(word, ignored));
    if (word.starts_with('-') && isFile) {
      words.push_back("./" + word);
    } else if (word == "--") {
      onlyFiles = true;
    } else {
      words.push_back(word);
      // Its value is optional, and so comes only after `=`.
      if (word == "--turntable") words.emplace_back();
    }
  }
  std::ranges::reverse(words);
  return words;
}

}  // namespace

bool isFilm(const Options& options) {
  return options.frames || options.turntable || options.cameras || VideoWriter::writes(options.output.value_or(""));
}

std::optional<Options> parseArguments(const std::vector<std::string>& words) {
  Options options;
  CLI::App app("Kerare: a GPU-driven renderer for glTF, which also runs with no GPU and no display.", "kerare");
  app.set_version_flag("--version", std::string("kerare ") + version());
  app.require_subcommand(1);
  useOwnHelp(app);
  addCommands(app, options);
  app.footer(mainExamples);
  checkCommandName(app, words.size() > 1 ? words[1] : "");
  try {
    app.parse(prepareWords(std::span(words).subspan(words.empty() ? 0 : 1)));
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw Error(Error::Kind::Usage, std::string(error.what()) + " (see kerare --help)");
  }
  return options;
}

}  // namespace kerare::cli

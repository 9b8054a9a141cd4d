# Puts the report's style sheet and scripts into its page, and the page into a
# C++ file: cmake -D OUTPUT=page.cc -P embed.cmake

set(folder ${CMAKE_CURRENT_LIST_DIR})
file(READ ${folder}/style.css STYLE)
set(SCRIPTS "")
foreach(script IN ITEMS common summary conflict viewport timeline main)
  file(READ ${folder}/${script}.js text)
  string(APPEND SCRIPTS "${text}\n")
endforeach()
file(READ ${folder}/page.html page)
string(CONFIGURE "${page}" page @ONLY)
file(WRITE ${OUTPUT} "namespace leeway::cli {
extern const char kReportPage[] = R\"leeway_page(${page})leeway_page\";
}
")

add_executable(kerare_churn churn.cpp)
target_link_libraries(kerare_churn PRIVATE kerare)
add_executable(kerare_herd herd.cpp)
target_link_libraries(kerare_herd PRIVATE kerare)

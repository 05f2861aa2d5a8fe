add_executable(kerare_churn churn.cpp)
target_link_libraries(kerare_churn PRIVATE kerare)
